using System.Text.RegularExpressions;
using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>Parses YAML into nodes, within the limits on depth and size.</summary>
internal sealed partial class YamlTree
{
    private const string NoBreakSpaces = "\u00A0\u202F\u2007\u3000";
    private const string Space = $"[ {NoBreakSpaces}]";
    private const string Key = $@"(?>[\w.*$""-]+){Space}*:{Space}+";

    private readonly Parser _parser;
    private readonly Place _source;
    private readonly bool _hasLines;
    private readonly Dictionary<string, (Node Node, int Size, int Height)> _anchors = [];
    private readonly List<InputError> _errors = [];
    private int _size, _deepest;

    private YamlTree(string text, Place source, bool hasLines)
    {
        _parser = new(new StringReader(WithPlainSpaces(text.TrimStart('\uFEFF'))));
        _source = source;
        _hasLines = hasLines;
    }

    public static Node Parse(string text, string source, bool hasLines = true)
    {
        try
        {
            return new YamlTree(text, new(source), hasLines).ReadDocument();
        }
        catch (InputException wrong) when (hasLines && LineOfTabBehind(wrong, text, source) is { } line)
        {
            throw new InputException(new(source, line), "", "this line has a tab where YAML allows only spaces; replace it with spaces");
        }
    }

    /// <summary>For a value written in a cell of a table.</summary>
    public static Node ParseAt(string text, Place place) => new YamlTree(text, place, hasLines: false).ReadDocument();

    /// <summary>Text pasted from a web page or a mail has no-break spaces, which YAML takes for letters. Those inside a name stay.</summary>
    private static string WithPlainSpaces(string text) => text.AsSpan().ContainsAny(NoBreakSpaces)
        ? Spacing().Replace(text, gap => gap.Value.Replace('\u00A0', ' ').Replace('\u202F', ' ').Replace('\u2007', ' ').Replace('\u3000', ' '))
        : text;

    /// <summary>The parser trips over a tab some lines before or after it, so the tab is blamed if spaces in its place change the error.</summary>
    private static int? LineOfTabBehind(InputException wrong, string text, string source)
    {
        if (!wrong.Message.Contains("not valid YAML", StringComparison.Ordinal) || LeadingTab().Match(text) is not { Success: true } tab)
            return null;
        try
        {
            new YamlTree(text.Replace("\t", "  "), new(source), hasLines: true).ReadDocument();
        }
        catch (InputException still) when (still.Message == wrong.Message)
        {
            return null;
        }
        catch (InputException)
        {
            // A tab may stand for any number of spaces.
        }
        return text.AsSpan(0, tab.Index).Count('\n') + 1;
    }

    private Node ReadDocument()
    {
        try
        {
            _parser.Consume<Events.StreamStart>();
            if (!_parser.TryConsume<Events.DocumentStart>(out _))
                return new Scalar(_source, "");
            var root = Read(depth: 0);
            _parser.Consume<Events.DocumentEnd>();
            if (_parser.TryConsume<Events.DocumentStart>(out var second) && Read(depth: 0) is not Scalar { IsEmpty: true })
                _errors.Add(new(At(second.Start), "", "a second YAML document starts here; keep one scenario in a file"));
            return _errors.Count == 0 ? root : throw new InputException(_errors);
        }
        catch (YamlException error)
        {
            throw new InputException(At(error.Start), "", $"this is not valid YAML: {error.Message}");
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or FormatException or OverflowException or IndexOutOfRangeException)
        {
            // YamlDotNet's scanner lets these out on some malformed input.
            throw new InputException(At(_parser.Current?.End ?? Mark.Empty), "", "this is not valid YAML: check the brackets and quotes from here on");
        }
    }

    private Place At(Mark mark) => _hasLines ? _source with { Line = (int)mark.Line } : _source;

    private Node Read(int depth)
    {
        if (_parser.TryConsume<Events.AnchorAlias>(out var alias))
        {
            if (!_anchors.TryGetValue(alias.Value.Value, out var anchored))
                throw new InputException(At(alias.Start), "", $"the alias *{alias.Value} has no finished anchor &{alias.Value} above it");
            Count(At(alias.Start), anchored.Size, depth + anchored.Height);
            return anchored.Node;
        }
        var start = _parser.Consume<Events.NodeEvent>();
        var (place, sizeBefore, deepestBefore) = (At(start.Start), _size, _deepest);
        _deepest = 0;
        Count(place, 1, depth);
        Node node = start switch
        {
            Events.Scalar scalar => new Scalar(place, scalar.Value, scalar.Style != ScalarStyle.Plain),
            Events.SequenceStart => ReadSequence(place, depth),
            _ => ReadMapping(place, depth),
        };
        if (!start.Anchor.IsEmpty)
            _anchors[start.Anchor.Value] = (node, _size - sizeBefore, _deepest - depth);
        _deepest = Math.Max(_deepest, deepestBefore);
        return node;
    }

    private void Count(Place place, int size, int depth)
    {
        (_size, _deepest) = (_size + size, Math.Max(_deepest, depth));
        if (depth > Limits.Nesting)
            throw new InputException(place, "", $"values are nested more than {Limits.Nesting} deep, which is the limit");
        if (_size > Limits.Values)
            throw new InputException(place, "", $"with its aliases written out the scenario has more than {Limits.Values:N0} values, which is the limit");
    }

    private Sequence ReadSequence(Place place, int depth)
    {
        var items = new List<Node>();
        while (!_parser.TryConsume<Events.SequenceEnd>(out _))
            items.Add(Read(depth + 1));
        return new(place, items);
    }

    private Mapping ReadMapping(Place place, int depth)
    {
        var entries = new OrderedDictionary<string, Entry>();
        var merged = new List<Entry>();
        while (!_parser.TryConsume<Events.MappingEnd>(out _))
        {
            var (key, value) = (Read(depth + 1), Read(depth + 1));
            if (key is not Scalar name)
                _errors.Add(new(key.Place, "", $"a key must be a word, not {key.Shown}"));
            else if (name is { Text: "<<", Quoted: false })
                merged.AddRange(((value as Sequence)?.Items ?? [value]).SelectMany(MergedEntries));
            else if (!entries.TryAdd(name.Text, new(name.Text, key.Place, value)))
                _errors.Add(new(key.Place, name.Text, $"this key is already given on line {entries[name.Text].Place.Line}; keep one of the two"));
        }
        foreach (var entry in merged)
            entries.TryAdd(entry.Key, entry);
        return new(place, [.. entries.Values]);
    }

    private static IEnumerable<Entry> MergedEntries(Node node) =>
        (node as Mapping)?.Entries ?? throw new InputException(node.Place, "<<", $"only a set of keys can be merged, not {node.Shown}");

    [GeneratedRegex(
        $"^(?:{Space}|-(?={Space}))*(?:{Key})?" // the indent, a list's dashes and the line's key
        + $@"|[,{{\[]{Space}*(?:{Key})?" // the same inside brackets
        + $@"|(?<!{Space})(?>{Space}+)(?=[,}}\]#]|\r?$)", // after a value
        RegexOptions.Multiline)]
    private static partial Regex Spacing();

    [GeneratedRegex(@"^(?>[ -]*)\t(?>[ \t]*)[^#\s]", RegexOptions.Multiline)]
    private static partial Regex LeadingTab();
}
