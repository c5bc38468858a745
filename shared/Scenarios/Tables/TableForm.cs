using System.Text;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>The keys that name a table and say how it is written, for a series and a list alike.</summary>
/// <param name="Where">The conditions as one text, so that equal forms are equal keys of a cache.</param>
internal sealed record TableForm(string File, string? Sheet, Encoding? CodePage, char? Decimal, string Where)
{
    public IReadOnlyList<(string Column, string Value)> Conditions =>
        Where.Length == 0 ? [] : [.. Where.Split('\n').Chunk(2).Select(pair => (pair[0], pair[1]))];

    public string WhereShown => string.Concat(Conditions.Select(condition => $", where {condition.Column} is {condition.Value}"));

    public static TableForm Read(Section form)
    {
        var (file, sheet, encoding) = (form.Text("file"), form.OptionalText("sheet"), form.OptionalText("encoding"));
        var codePage = encoding is null ? null : TextDecoder.Named(encoding);
        if (encoding is not null && codePage is null)
            form.Error("encoding", $"unknown encoding {Spelling.Quote(encoding)}; use a name like windows-1250, windows-1251 or shift_jis");
        var mark = form.OptionalChoice("decimal", [".", ",", "point", "comma"]) switch { null => (char?)null, "." or "point" => '.', _ => ',' };
        var where = form.OptionalChild("where");
        return new(file, sheet, codePage, mark, string.Join('\n', where?.Keys.SelectMany(key => new[] { key.Replace('\n', ' '), where.Text(key) }) ?? []));
    }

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
