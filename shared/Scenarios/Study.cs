using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios.Experiments;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables;

namespace SupplyChainAgents.Scenarios;

/// <summary>A scenario that has been checked at every point: its policies, its points and its replications.</summary>
public sealed class Study
{
    private const int MostErrors = 100;

    private readonly Design _design;
    private readonly TableLibrary _tables;
    private readonly List<string> _warnings = [];
    private readonly HashSet<int> _randomPoints = [];
    private readonly Dictionary<int, Fee[]> _fees = [];
    private readonly HashSet<string> _usefulPolicies = [];
    private Tuple<int, Mapping>? _lastPoint;

    /// <param name="readsPoints">False for an outline, whose points are counted and named but not read.</param>
    internal Study(ScenarioSource source, Func<string, byte[]> fetchTable, bool readsPoints = true)
    {
        _tables = new(fetchTable);
        if (source.Text.Length > Limits.ScenarioBytes)
            throw new InputException(new(source.FileName), "", $"the scenario is larger than the limit of {Limits.ScenarioBytes >> 20} MB");
        var root = YamlTree.Parse(source.Text, source.FileName) as Mapping
            ?? throw new InputException(new(source.FileName, 1), "", "a scenario is a set of keys that starts with 'version: 1' and 'model:'; 'sca new' prints one");
        var set = source.Set.Select(Override.Parse).ToLookup(change => Design.StudyKeys.Contains(change.FirstKey));
        root = set[true].Aggregate(root, Overrides.Apply);

        var context = new ReadingContext(_tables, replication: 1);
        var keys = new Section(new(root.Place, [.. root.Entries.Where(entry => IsStudyKey(entry.Key))]), "", context);
        if (keys.Require("version", "version: 1") is { } version and not Scalar { Number: 1 })
            throw new InputException(version.Place, "version", $"found {version.Shown}; this release reads version 1");
        Format = keys.Find("model") is Scalar model
            ? ModelFormat.Named(model.Text, model.Place)
            : throw new InputException(root.Place, "model", $"missing; add one of: {string.Join(", ", ModelFormat.All.Select(format => format.Name))}");
        Name = keys.OptionalText("name");
        Policies = ReadPolicies(keys, source.Policies);
        SidePayments = keys.Choice("side_payments", GainSharing.Rules, GainSharing.Equal);
        var replications = ReplicationPlan.Read(keys);
        _design = new(keys, root, [.. set[false]]);
        if ((double)_design.Count * replications.Most * Policies.Count > Limits.Plays)
        {
            keys.Error("replications", $"{_design.Count:N0} points × {replications.Most:N0} replications × {Policies.Count} policies is more than "
                + $"the limit of {Limits.Plays:N0} runs; {(replications.IsAuto ? "lower max_replications" : "use fewer")}, or split the experiment");
        }
        var designIsSound = keys.IsSound;
        context.Sections.ForEach(section => section.Finish());

        if (!readsPoints)
        {
            Looks = replications.Looks();
            Source = source;
            return;
        }
        CheckPoints(context.Errors, designIsSound || (root["sweep"] is null && root["variants"] is null));
        if (_randomPoints.Count == 0 && replications.IsAuto)
            replications = new(1, IsAuto: false);
        Looks = replications.Looks();
        ReplicatesUntilClear = replications.IsAuto;
        if (_randomPoints.Count == 0 && Replications > 1)
            _warnings.Add($"Nothing in this scenario is random, so its {Replications} replications are all alike.");
        var hasDefaultPolicies = source.Policies.Count == 0 && root["policies"] is null;
        if (hasDefaultPolicies)
            Policies = [.. Policies.Where(_usefulPolicies.Contains)];
        if (Sealed.Count > 0)
            KeepToWhatSealedPartiesAllow(root, hasDefaultPolicies);
        foreach (var unused in _design.UnusedParameters())
            _warnings.Add($"{unused.Place}: the parameter '{unused.Key}' changes nothing, because no value is written as ${unused.Key}.");
        _warnings.AddRange(_tables.Warnings);
        Source = source with { Tables = _tables.Files };
        _tables.Release();
    }

    /// <summary>With the bytes of exactly the tables that it uses.</summary>
    public ScenarioSource Source { get; }

    public ModelFormat Format { get; }

    public string? Name { get; }

    public IReadOnlyList<string> Policies { get; private set; }

    /// <summary>The parties whose data the scenario does not hold.</summary>
    public IReadOnlyList<string> Sealed { get; private set; } = [];

    /// <summary>For each point; with <c>replications: auto</c>, the most that it may draw.</summary>
    public int Replications => Looks[^1];

    /// <summary>Whether the scenario says <c>replications: auto</c>, and has something random.</summary>
    public bool ReplicatesUntilClear { get; }

    /// <summary>The numbers of replications after which a point may stop, in rising order.</summary>
    public IReadOnlyList<int> Looks { get; }

    /// <summary>One of <see cref="GainSharing.Rules"/>.</summary>
    public string SidePayments { get; }

    /// <summary>The seed of the first point.</summary>
    public int Seed { get; private set; }

    /// <summary>The parties of the first point.</summary>
    public IReadOnlyList<string> Parties { get; private set; } = [];

    /// <summary>The periods of the first point; null in a steady-state model.</summary>
    public int? Periods { get; private set; }

    public Labels? Labels { get; private set; }

    /// <summary>The values that are assumed at every point.</summary>
    public IReadOnlyList<AssumedValue> Assumed { get; private set; } = [];

    public int PointCount => _design.Count;

    /// <summary>Points × replications. Instances are numbered from 0, point by point.</summary>
    public int InstanceCount => PointCount * Replications;

    public IReadOnlyList<Axis> Axes => _design.Axes;

    public IReadOnlyList<string> Warnings => _warnings;

    public IEnumerable<string> TableReadings => _tables.Readings;

    /// <summary>Reads a scenario whose tables came with it. No file is opened.</summary>
    /// <exception cref="InputException">With every error found.</exception>
    public static Study Load(ScenarioSource source) =>
        new(source, path => source.Tables.GetValueOrDefault(path) ?? throw new IOException($"the table {path} was not sent with the scenario"));

    /// <summary>
    /// Only the points, policies and replications, which is all that it takes to show a finished run. A later release may read tables more
    /// strictly, and must still open the runs of an earlier one.
    /// </summary>
    public static Study Outline(ScenarioSource source) => new(source, _ => [], readsPoints: false);

    public Point PointAt(int point) => _design.Describe(point);

    /// <summary>Whether the replications of a point differ.</summary>
    public bool IsRandomAt(int point) => _randomPoints.Contains(point);

    /// <summary>The model's own scenario type for one instance, with its random series drawn.</summary>
    public object Instance(int instance)
    {
        var (scenario, context) = Read(instance / Replications, instance % Replications + 1);
        return context.Errors.Count == 0 ? scenario : throw new InputException(context.Errors);
    }

    internal void Warn(string sentence) => _warnings.Add(sentence);

    /// <summary>With their amounts for all counted periods.</summary>
    public IEnumerable<Fee> FeesAt(int point, string policy) => _fees.GetValueOrDefault(point, []).Where(fee => fee.Policy == policy);

    /// <summary>The first point with its overrides and parameters filled in, and what reading it found.</summary>
    internal (Mapping Scenario, ReadingContext Context) AsRead()
    {
        var scenario = _design.ScenarioAt(0);
        var context = new ReadingContext(_tables, replication: 1)
        {
            Policies = Policies,
            TableLists = new(ReferenceEqualityComparer.Instance),
            Histories = new(ReferenceEqualityComparer.Instance),
        };
        Read(scenario, context);
        return (scenario, context);
    }

    private static bool IsStudyKey(string key) => key == "parameters" || Design.StudyKeys.Contains(key);

    private (object Scenario, ReadingContext Context) Read(int point, int replication)
    {
        var cached = _lastPoint;
        if (cached?.Item1 != point)
            _lastPoint = cached = new(point, _design.ScenarioAt(point));
        var context = new ReadingContext(_tables, replication) { Policies = Policies, NeedsContributions = GainSharing.NeedsContributions(SidePayments) };
        return (Read(cached.Item2, context), context);
    }

    private object Read(Mapping written, ReadingContext context)
    {
        var root = new Section(written, "", context);
        context.Seed = root.Whole("seed", 0, int.MaxValue, 1);
        var scenario = Format.Read(root);
        context.Fees = root.Fees(Format.PolicyNames);
        context.Labels = Labels.Read(root);
        context.Assumed = AssumedValue.Read(root, written);
        if (GainSharing.NeedsGroups(SidePayments) && context.Parties.Count > GainSharing.MostPartiesForShapley && Format.PolicyNames.Contains(Models.Policies.Negotiated))
            root.Error("side_payments", $"{(SidePayments == GainSharing.Shapley ? "the Shapley value" : "the nucleolus")} takes a solve for every group, and is limited to {GainSharing.MostPartiesForShapley} parties; use equal or proportional");
        foreach (var key in Design.StudyKeys.Append("parameters"))
            root.Find(key);
        context.Sections.ForEach(section => section.Finish());
        return scenario;
    }

    private void CheckPoints(List<InputError> errors, bool pointsAreKnown)
    {
        var found = errors.ToHashSet();
        for (var point = 0; pointsAreKnown && point < PointCount && found.Count < MostErrors; point++)
        {
            try
            {
                var (scenario, context) = Read(point, replication: 1);
                _usefulPolicies.UnionWith(Policies.Where(policy => !Format.IsIdle(policy, scenario)));
                found.UnionWith(context.Errors);
                if (context.Fees.Length > 0)
                    _fees[point] = context.Fees;
                if (context.DrewRandomly)
                    _randomPoints.Add(point);
                Labels = point == 0 ? context.Labels : Labels.Common(Labels, context.Labels);
                Assumed = point == 0 ? context.Assumed : [.. Assumed.Intersect(context.Assumed)];
                if (point == 0)
                    (Seed, Periods, Parties, Sealed) = (context.Seed, context.Periods, [.. context.Parties.Keys], context.Sealed);
                else if (!context.Sealed.SequenceEqual(Sealed) || (Sealed.Count > 0 && !context.Parties.Keys.SequenceEqual(Parties)))
                    found.Add(new(new($"point {point + 1}"), "sealed", "with a sealed party, every point must have the same parties and seal the same ones"));
            }
            catch (InputException error)
            {
                found.UnionWith(error.Errors);
            }
        }
        if (found.Count > 0)
        {
            var ordered = found.OrderBy(error => error.Place.Source, StringComparer.Ordinal).ThenBy(error => error.Place.Line).ToList();
            throw new InputException(ordered.Count <= MostErrors
                ? ordered
                : [.. ordered.Take(MostErrors), ordered[MostErrors] with { Key = "", Message = $"and {ordered.Count - MostErrors} more errors from here on" }]);
        }
    }

    private void KeepToWhatSealedPartiesAllow(Mapping root, bool isDefault)
    {
        string[] allowed = [Format.Baseline, Models.Policies.Negotiated];
        Policies = isDefault ? allowed : Policies;
        if (Policies.Except(allowed).FirstOrDefault() is { } policy)
            throw new InputException(root["policies"]?.Place ?? new("--policy"), "policies", $"{policy} needs data that {Sealed[0]} keeps sealed; use {allowed[0]} and {allowed[1]}");
        if (SidePayments == GainSharing.Proportional || (GainSharing.NeedsGroups(SidePayments) && Parties.Count > 2))
            throw new InputException(root["side_payments"]!.Place, "side_payments", $"{SidePayments} needs data that {Sealed[0]} keeps sealed; use {GainSharing.Equal}");
    }

    private string[] ReadPolicies(Section keys, IReadOnlyList<string> chosen)
    {
        var listed = keys.Find("policies");
        IReadOnlyList<Node> wanted = chosen.Count > 0 ? [.. chosen.Select(name => new Scalar(new("--policy"), name))]
            : listed is Sequence list ? list.Items
            : listed is null ? [.. Format.DefaultPolicies.Select(name => new Scalar(default, name))]
            : [listed];
        if (wanted.Count == 0)
            keys.Error("policies", $"the list is empty; leave it out, or name some of: {string.Join(", ", Format.PolicyNames)}");
        string[] names = [.. wanted.Select(node => (node as Scalar)?.Text ?? node.Shown)];
        foreach (var (node, name) in wanted.Zip(names).Where(policy => !Format.PolicyNames.Contains(policy.Second)))
            keys.Context.Errors.Add(new(node.Place, "policies", Spelling.NotOneOf(name, $"{Format.Name} policy", [.. Format.PolicyNames])));
        // Side payments are reckoned from the baseline, so a negotiation brings it along.
        return [.. Format.PolicyNames.Where(name => names.Contains(name) || (name == Format.Baseline && names.Contains(Models.Policies.Negotiated)))];
    }
}
