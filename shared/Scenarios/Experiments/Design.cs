using System.Globalization;
using System.Text.Json.Nodes;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Experiments;

/// <summary>One point of an experiment: a variant, and the values of the parameters and swept paths there.</summary>
public sealed record Point(string? Variant, JsonObject Parameters);

/// <summary>A swept parameter or path, and how many values it takes.</summary>
public sealed record Axis(string Key, int Count);

/// <summary>The points of a scenario: every variant with every combination of the sweep, the last key changing fastest.</summary>
internal sealed class Design
{
    private const string Parameters = "parameters";

    /// <summary>These hold for the whole study, so no variant or sweep may change them.</summary>
    public static readonly string[] StudyKeys =
        ["version", "model", "name", "policies", "replications", "max_replications", "side_payments", "variants", "sweep"];

    private readonly Mapping _root;
    private readonly Override[] _set;
    private readonly List<(string? Name, Override[] Changes)> _variants = [];
    private readonly List<(string Key, IReadOnlyList<Node> Values)> _sweep = [];

    /// <param name="set">The user's overrides. They beat a variant, and pin a swept key to one value.</param>
    public Design(Section study, Mapping root, Override[] set)
    {
        _root = root;
        _set = set;
        foreach (var parameter in Entries(study, Parameters).Where(parameter => StudyKeys.Contains(parameter.Key)))
            study.Context.Errors.Add(new(parameter.Place, $"parameters.{parameter.Key}", "this is a key of the scenario; give the parameter another name"));
        foreach (var variant in Entries(study, "variants"))
        {
            if (variant.Value is Mapping changes && !variant.Key.Any(char.IsControl))
                _variants.Add((variant.Key, [.. changes.Entries.Where(entry => MayVary(study, entry)).Select(entry => new Override(entry.Key, entry.Value))]));
            else
                study.Context.Errors.Add(new(variant.Place, $"variants.{variant.Key}", "a variant is a plain name with overrides, like low: {paper: 10}"));
        }
        if (_variants.Count == 0)
            _variants.Add((null, []));
        foreach (var axis in Entries(study, "sweep").Where(axis => MayVary(study, axis)))
        {
            var values = ValuesOf(axis, study.Context);
            _sweep.Add((axis.Key, set.LastOrDefault(change => FullPath(change.Path) == FullPath(axis.Key)) is { } pinned ? [pinned.Value] : values));
        }

        var count = _sweep.Aggregate((double)_variants.Count, (product, axis) => product * axis.Values.Count);
        if (count > Limits.Points)
            study.Error("sweep", $"the experiment has {count:N0} points, and the limit is {Limits.Points:N0}; use fewer values or split it");
        Count = (int)Math.Min(count, Limits.Points);
    }

    public int Count { get; }

    public IReadOnlyList<Axis> Axes => [.. _sweep.Select(axis => new Axis(axis.Key, axis.Values.Count))];

    /// <summary>The scenario at a point, with its parameters written in.</summary>
    public Mapping ScenarioAt(int point)
    {
        var tree = Overridden(point);
        var parameters = tree[Parameters] as Mapping ?? new(tree.Place, []);
        var errors = new List<InputError>();
        var entries = tree.Entries
            .Where(entry => entry.Key != Parameters && !StudyKeys.Contains(entry.Key))
            .Select(entry => entry with { Value = Substitute(entry.Value, entry.Key, parameters, errors) })
            .ToList();
        return errors.Count == 0 ? new(tree.Place, entries) : throw new InputException(errors);
    }

    public Point Describe(int point)
    {
        var (variant, swept) = Coordinates(point);
        var values = (JsonObject?)(Overridden(point)[Parameters] as Mapping)?.ToJson() ?? [];
        foreach (var change in swept)
            values[change.Path] = change.Value.ToJson();
        return new(_variants[variant].Name, values);
    }

    /// <summary>Parameters that nothing uses: sweeping one would give a flat line that looks like a finding.</summary>
    public IEnumerable<Entry> UnusedParameters()
    {
        static IEnumerable<string> Texts(Node node) => node switch
        {
            Scalar scalar => scalar.Text.StartsWith('$') ? [scalar.Text[1..]] : [],
            Sequence list => list.Items.SelectMany(Texts),
            _ => ((Mapping)node).Entries.SelectMany(entry => Texts(entry.Value)),
        };
        var used = _set.Select(change => change.Value).Append(_root).SelectMany(Texts).ToHashSet();
        return (_root[Parameters] as Mapping)?.Entries.Where(parameter => !used.Contains(parameter.Key)) ?? [];
    }

    private Mapping Overridden(int point)
    {
        var (variant, swept) = Coordinates(point);
        return _variants[variant].Changes.Concat(_set).Concat(swept)
            .Aggregate(_root, (tree, change) => Overrides.Apply(tree, change with { Path = FullPath(change.Path) }));
    }

    private (int Variant, Override[] Swept) Coordinates(int point)
    {
        var swept = new Override[_sweep.Count];
        for (var axis = _sweep.Count - 1; axis >= 0; axis--)
        {
            point = Math.DivRem(point, _sweep[axis].Values.Count, out var index);
            swept[axis] = new(_sweep[axis].Key, _sweep[axis].Values[index]);
        }
        return (point, swept);
    }

    private string FullPath(string path) => (_root[Parameters] as Mapping)?[path.Split('.')[0]] is null ? path : $"{Parameters}.{path}";

    private static Node Substitute(Node node, string key, Mapping parameters, List<InputError> errors)
    {
        switch (node)
        {
            case Scalar { Text: ['$', var first, ..] } reference when (char.IsLetter(first) || first == '_') && key != "name":
                if (parameters[reference.Text[1..]] is { } value)
                    return value;
                errors.Add(new(node.Place, key, Spelling.NotOneOf(reference.Text[1..], "parameter", [.. parameters.Entries.Select(entry => entry.Key)])));
                return node;
            case Sequence list:
                return new Sequence(list.Place, [.. list.Items.Select(item => Substitute(item, key, parameters, errors))]);
            case Mapping mapping:
                return new Mapping(mapping.Place, [.. mapping.Entries.Select(entry => entry with { Value = Substitute(entry.Value, entry.Key, parameters, errors) })]);
            default:
                return node;
        }
    }

    private static IReadOnlyList<Entry> Entries(Section study, string key)
    {
        var node = study.Find(key);
        if (node is not (null or Mapping))
            study.Error(key, $"found {node.Shown}; it must be a set of names with values");
        return (node as Mapping)?.Entries ?? [];
    }

    private static bool MayVary(Section study, Entry entry)
    {
        var isFixed = StudyKeys.Contains(entry.Key.Split('.')[0]) || entry.Key.Length == 0;
        if (isFixed)
            study.Context.Errors.Add(new(entry.Place, entry.Key, "this holds for the whole experiment; only parameters and the model's keys can vary"));
        return !isFixed;
    }

    private static IReadOnlyList<Node> ValuesOf(Entry axis, ReadingContext context)
    {
        var path = $"sweep.{axis.Key}";
        if (axis.Value is Sequence { Items.Count: > 0 } list)
            return list.Items;
        if (axis.Value is not Mapping mapping)
        {
            context.Errors.Add(new(axis.Value.Place, path, "give a list of values, like [5, 10], or a range, like {from: 5, to: 10, step: 1}"));
            return [axis.Value];
        }
        var range = new Section(mapping, path, context);
        // Decimal arithmetic keeps 0.05 + 2 × 0.05 at 0.15.
        var from = (decimal)range.Number("from", Allowed.Any);
        var to = (decimal)range.Number("to", Allowed.Any);
        var step = (decimal)range.Number("step", Allowed.Any);
        if (step == 0 || (to != from && Math.Sign(to - from) != Math.Sign(step)))
            range.Error("step", $"steps of {step} never lead from {from} to {to}");
        else if (Math.Abs(to - from) >= Math.Abs(step) * Limits.Points)
            range.Error("step", $"the range has more than {Limits.Points:N0} values, which is the limit on points; take larger steps");
        else
            return [.. Enumerable.Range(0, (int)((to - from) / step) + 1).Select(index => new Scalar(mapping.Place, (from + index * step).ToString(CultureInfo.InvariantCulture)))];
        return [axis.Value];
    }
}
