using SupplyChainAgents.Scenarios.Tables;

namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>
/// A set of keys in a scenario, read by type. A wrong or missing value is noted and a placeholder returned, so that all errors
/// of a file are found at once. The keys that were asked for are the known ones.
/// </summary>
internal sealed class Section
{
    private const int MostUnknownKeys = 100;

    private readonly Mapping? _mapping;
    private readonly List<string> _known = [];
    private readonly List<(string Key, string Expected)> _missing = [];

    /// <param name="mapping">Null for a section that is itself wrong or missing; it then reports nothing further.</param>
    public Section(Mapping? mapping, string path, ReadingContext context)
    {
        (_mapping, Path, Context) = (mapping, path, context);
        context.Sections.Add(this);
    }

    /// <summary>As <c>--set</c> names it, with list items by their names: <c>sawmills.S3</c>.</summary>
    public string Path { get; }

    public ReadingContext Context { get; }

    public Place Place => _mapping?.Place ?? default;

    /// <summary>The keys as written, for a section whose keys are the user's own words.</summary>
    public IEnumerable<string> Keys => _mapping?.Entries.Take(Limits.ListItems).Select(entry => entry.Key) ?? [];

    /// <summary>No value so far is a placeholder, so checks across several keys make sense.</summary>
    public bool IsSound => Context.Errors.Count == 0 && Context.MissingKeys == 0;

    public string PathOf(string key) => Path.Length == 0 ? key : key.Length == 0 ? Path : $"{Path}.{key}";

    /// <summary>The raw value of an optional key, which becomes known.</summary>
    public Node? Find(string key)
    {
        if (!_known.Contains(key))
            _known.Add(key);
        return _mapping?[key];
    }

    /// <param name="expected">Completes "add it as …".</param>
    public Node? Require(string key, string expected)
    {
        var node = Find(key);
        if (node is null && _mapping is not null)
        {
            _missing.Add((key, expected));
            Context.MissingKeys++;
        }
        return node;
    }

    /// <summary>Reports what is wrong with a key's value and what would be right.</summary>
    public void Error(string key, string message)
    {
        if (_mapping is not null)
            Context.Errors.Add(new(_mapping[key]?.Place ?? _mapping.Place, PathOf(key), message));
    }

    public double Number(string key, Allowed allowed) => NumberAt(Require(key, $"a number, {allowed.Words}"), key, allowed);

    public double Number(string key, Allowed allowed, double fallback) => OptionalNumber(key, allowed) ?? fallback;

    public double? OptionalNumber(string key, Allowed allowed)
    {
        Context.Probe?.Number(this, key, allowed);
        return Find(key) is { } node ? NumberAt(node, key, allowed) : null;
    }

    public int Whole(string key, int least, int most) => WholeAt(Require(key, $"a whole number from {least} to {most}"), key, least, most) ?? least;

    public int Whole(string key, int least, int most, int fallback) => OptionalWhole(key, least, most) ?? fallback;

    public int? OptionalWhole(string key, int least, int most) => WholeAt(Find(key), key, least, most);

    /// <summary>Reads <c>periods</c>, which every series read afterwards must fill.</summary>
    public int Periods() => (Context.Periods = WholeAt(Require("periods", "the number of periods"), "periods", 1, Limits.Periods)) ?? 1;

    public bool Flag(string key, bool fallback) => Choice(key, ["true", "false"], fallback ? "true" : "false") == "true";

    /// <param name="fallback">Null if the key is required.</param>
    public string Choice(string key, IReadOnlyList<string> options, string? fallback = null)
    {
        if (fallback is null)
            Require(key, $"one of: {string.Join(", ", options)}");
        return OptionalChoice(key, options) ?? fallback ?? options[0];
    }

    public string? OptionalChoice(string key, IReadOnlyList<string> options)
    {
        Context.Probe?.Words(this, key, options);
        if (Find(key) is not { } node || TextAt(node, key) is not { } text)
            return null;
        if (options.FirstOrDefault(option => option.Equals(text, StringComparison.OrdinalIgnoreCase)) is { } chosen)
            return chosen;
        Error(key, Spelling.NotOneOf(text, "value", [.. options]));
        return options[0];
    }

    /// <summary>For a key with several forms: the word if the value is one of these, else null, and the caller reads another form.</summary>
    public string? Word(string key, params string[] words)
    {
        Context.Probe?.Words(this, key, words);
        return Find(key) is Scalar scalar && words.Contains(scalar.Text) ? scalar.Text : null;
    }

    public string Text(string key) => TextAt(Require(key, "text"), key) ?? "";

    public string? OptionalText(string key) => TextAt(Find(key), key);

    /// <summary>Reads <c>name</c> as the name of a party, which no other party may share.</summary>
    public string PartyName()
    {
        var name = Text("name");
        if (name == Contracts.Address.Coordinator.Party)
            Error("name", $"'{name}' is kept for the service that runs the scenario; choose another name");
        else if (name.Length > 0 && !Context.Parties.TryAdd(name, _mapping!["name"]!.Place))
            Error("name", $"{Spelling.Quote(name)} already names the party at {Context.Parties[name]}; give each party its own name");
        return name;
    }

    public Series Series(string key, Allowed allowed) => SeriesReader.Read(this, key, Require(key, SeriesReader.Forms), allowed);

    public Series Series(string key, Allowed allowed, double fallback) =>
        OptionalSeries(key, allowed) ?? SeriesReader.Constant(this, key, fallback);

    public Series? OptionalSeries(string key, Allowed allowed)
    {
        Context.Probe?.Series(this, key);
        return Find(key) is { } node ? SeriesReader.Read(this, key, node, allowed) : null;
    }

    public Section Child(string key) => Context.Probe?.Child(this, key) ?? SectionAt(Require(key, "a set of keys"), PathOf(key));

    public Section? OptionalChild(string key) => Context.Probe?.Child(this, key) ?? (Find(key) is { } node ? SectionAt(node, PathOf(key)) : null);

    /// <summary>For a key with several forms: its section if it has <paramref name="innerKey"/>, else null.</summary>
    public Section? ChildWith(string key, string innerKey)
    {
        Context.Probe?.ObjectWith(this, key, innerKey);
        return Find(key) is Mapping mapping && mapping[innerKey] is not null ? new(mapping, PathOf(key), Context) : null;
    }

    /// <summary>A list of one or more sections. Items that have a <c>name</c> must differ in it.</summary>
    public Section[] List(string key) => ListAt(Require(key, "a list with at least one item"), key, least: 1);

    public Section[] OptionalList(string key) => ListAt(Find(key), key, least: 0);

    /// <summary>Reports unknown and missing keys. A misspelt key counts as one error, not as both.</summary>
    public void Finish()
    {
        foreach (var entry in _mapping?.Entries.Where(entry => !_known.Contains(entry.Key)).Take(MostUnknownKeys) ?? [])
        {
            // A table's heading is one mistake, however many rows stand under it.
            var isHeading = entry.Place.Cell is not null && Place.Cell is null;
            var message = Spelling.NotOneOf(entry.Key, "key", _known) + (isHeading ? " (to skip a column, start its heading with #)" : "");
            Context.Errors.Add(new(entry.Place, entry.Place.Cell is null ? PathOf(entry.Key) : entry.Key, message));
            var meant = Spelling.Nearest(entry.Key, _known);
            _missing.RemoveAll(missing => missing.Key == meant);
        }
        foreach (var (key, expected) in _missing)
        {
            if (_mapping!.EmptyCells.TryGetValue(key, out var cell))
                Context.Errors.Add(new(cell, PathOf(key), $"the cell is empty; fill in {expected}"));
            else
                Error(key, $"missing; add it as {expected}");
        }
    }

    public double NumberAt(Node? node, string key, Allowed allowed)
    {
        Context.Probe?.Number(this, key, allowed);
        if (node is null)
            return allowed.Placeholder;
        var number = (node as Scalar)?.Number;
        if ((number is { } value ? allowed.Complaint(value) : $"found {node.Shown}; it must be a number, written like 1234.5") is not { } complaint)
            return number!.Value;
        Context.Errors.Add(new(node.Place, PathOf(key), complaint));
        return allowed.Placeholder;
    }

    private int? WholeAt(Node? node, string key, int least, int most)
    {
        Context.Probe?.Whole(this, key, least, most);
        if (node is Scalar { Number: { } number } && double.IsInteger(number) && number >= least && number <= most)
            return (int)number;
        if (node is not null)
            Error(key, $"found {node.Shown}; it must be a whole number from {least} to {most}");
        return null;
    }

    private string? TextAt(Node? node, string key)
    {
        Context.Probe?.Text(this, key);
        if (node is Scalar { IsEmpty: false } scalar && !string.IsNullOrWhiteSpace(scalar.Text))
        {
            var longest = key == "name" && Path.Length > 0 ? Limits.NameLength : 1000;
            if (scalar.Text.Length <= longest && !scalar.Text.Any(char.IsControl))
                return scalar.Text;
            Error(key, $"it must be one line of at most {longest} characters, with no control characters");
        }
        else if (node is not null)
        {
            Error(key, $"found {node.Shown}; it must be text");
        }
        return null;
    }

    private Section SectionAt(Node? node, string path)
    {
        if (node is not (null or Mapping))
            Context.Errors.Add(new(node.Place, path, $"found {node.Shown}; it must be a set of keys, written like {{key: value}}"));
        return new(node as Mapping, path, Context);
    }

    private Section[] ListAt(Node? node, string key, int least)
    {
        if (Context.Probe is { } probe)
            return probe.List(this, key);
        if (node is Mapping table && table["file"] is not null)
        {
            node = TableList.Read(new(table, PathOf(key), Context), table);
            if (node is Sequence rows)
                Context.TableLists?[table] = rows;
        }
        if (node is not Sequence list || list.Items.Count < least || list.Items.Count > Limits.ListItems)
        {
            if (node is not null)
            {
                var found = node is Sequence wrong ? $"{wrong.Items.Count} items" : node.Shown;
                Error(key, $"found {found}; it must be a list of {least} to {Limits.ListItems} items (the limit), or a table, like {{file: {key}.csv}}");
            }
            return least == 0 ? [] : [SectionAt(null, PathOf(key))];
        }
        var labels = new HashSet<string>();
        return
        [
            .. list.Items.Select((item, index) =>
            {
                var label = Overrides.LabelOf(item, index);
                var section = SectionAt(item, $"{PathOf(key)}.{label}");
                if (!labels.Add(label))
                    section.Error("name", $"{Spelling.Quote(label)} already names another item of {key}; give each its own name");
                return section;
            }),
        ];
    }
}
