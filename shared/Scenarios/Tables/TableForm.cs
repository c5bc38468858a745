using System.Collections.ObjectModel;
using System.Text;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>A part of the key <c>where</c>: the column must hold one of the values.</summary>
internal sealed record Condition(string Column, TextList Values);

/// <summary>A list that equals another with the same texts, so that equal forms are equal keys of a cache.</summary>
internal sealed class TextList(IEnumerable<string> texts) : ReadOnlyCollection<string>([.. texts])
{
    /// <summary>A key that is one text or a list of them. Empty if it is left out.</summary>
    public static TextList Read(Section form, string key)
    {
        form.Context.Probe?.TextOrList(form, key);
        if (form.Find(key) is not Sequence list)
            return new(form.OptionalText(key) is { } text ? [text] : []);
        if (list.Items.Count is 0 or > Limits.ListItems || list.Items.Any(item => item is not Scalar { IsEmpty: false }))
            form.Error(key, $"it must be a name, or a list of 1 to {Limits.ListItems} names like [North, South]");
        return new(list.Items.OfType<Scalar>().Select(item => item.Text));
    }

    public override bool Equals(object? obj) => obj is TextList other && this.SequenceEqual(other);

    public override int GetHashCode() => this.Aggregate(0, HashCode.Combine);
}

/// <summary>The keys that name a table and say how it is written, for a series and a list alike.</summary>
internal sealed record TableForm(string File, string? Sheet, Encoding? CodePage, char? Decimal, IReadOnlyList<Condition> Where)
{
    public string WhereShown => string.Concat(Where.Select(condition => $", where {condition.Column} is {string.Join(" or ", condition.Values)}"));

    public static TableForm Read(Section form)
    {
        var file = form.Text("file");
        var sheet = form.OptionalText("sheet");
        var encoding = form.OptionalText("encoding");
        var codePage = encoding is null ? null : TextDecoder.Named(encoding);
        if (encoding is not null && codePage is null)
            form.Error("encoding", $"unknown encoding {Spelling.Quote(encoding)}; use a name like windows-1250, windows-1251 or shift_jis");
        var mark = form.OptionalChoice("decimal", [".", ",", "point", "comma"]) switch { null => (char?)null, "." or "point" => '.', _ => ',' };
        var where = form.OptionalChild("where");
        form.Context.Probe?.Add(form, "where", Schema.SchemaProbe.Of("object"));
        return new(file, sheet, codePage, mark, [.. where?.Keys.Select(key => new Condition(key, TextList.Read(where, key))) ?? []]);
    }

    /// <summary>A warning if the file's code page had to be assumed.</summary>
    public IEnumerable<string> WarningsAbout(Grid grid) => CodePage is null && grid.IsWindows1252
        ? [$"{File} is not Unicode, so it is read as Windows-1252. If its names look wrong, add encoding: with its code page."]
        : [];

    public bool Equals(TableForm? other) =>
        other is not null && Where.SequenceEqual(other.Where)
        && (File, Sheet, CodePage, Decimal).Equals((other.File, other.Sheet, other.CodePage, other.Decimal));

    public override int GetHashCode() => Where.Aggregate(HashCode.Combine(File, Sheet), HashCode.Combine);

    /// <summary>Gives what <paramref name="read"/> makes of a table, or null after noting its errors under the form's path.</summary>
    public static T? Noting<T>(Section form, Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException wrong)
        {
            form.Context.Errors.AddRange(wrong.Errors.Select(error => error with { Key = form.Path }));
        }
        catch (IOException error)
        {
            form.Error("file", error.Message);
        }
        return null;
    }
}
