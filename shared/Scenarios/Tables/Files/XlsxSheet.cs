using System.Globalization;
using System.Xml;
using SupplyChainAgents.Scenarios.Tables.Calendars;

namespace SupplyChainAgents.Scenarios.Tables.Files;

/// <summary>Reads the stored values of a sheet in one pass. No formula is evaluated.</summary>
internal sealed class XlsxSheet(XmlReader xml, XlsxSheet.Shared shared, Grid grid)
{
    private const int MostRows = 1 << 20;

    private readonly char[] _scratch = new char[64];
    private int _line, _column;

    public Grid Read()
    {
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.EndElement && xml.LocalName == "sheetData")
                break;
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            if (xml.LocalName == "c")
                ReadCell();
            else if (xml.LocalName == "row")
                StartRow();
        }
        grid.EndRow(_line);
        return grid;
    }

    private void StartRow()
    {
        grid.EndRow(_line);
        var line = xml["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : _line + 1;
        _line = line > _line && line <= MostRows ? line : throw new InvalidDataException();
        _column = -1;
    }

    private void ReadCell()
    {
        var type = "n";
        var style = NumberStyle.Number;
        _column++;
        while (xml.MoveToNextAttribute())
        {
            if (xml.LocalName == "r")
                _column = ColumnOf(Value());
            else if (xml.LocalName == "t")
                type = TypeOf(Value());
            else if (xml.LocalName == "s" && int.Parse(Value(), CultureInfo.InvariantCulture) is var index && index < shared.Styles.Count)
                style = shared.Styles[index];
        }
        xml.MoveToElement();

        var depth = xml.Depth;
        var value = "";
        var child = "";
        var hasFormula = false;
        for (var hasChildren = !xml.IsEmptyElement; hasChildren && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element)
                child = xml.LocalName;
            hasFormula |= child == "f";
            if (xml.NodeType == XmlNodeType.Element && child == "is")
                value = XlsxFile.RichText(xml);
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && child == "v")
                value = xml.Value;
        }
        Add(type, style, value, hasFormula);
    }

    // A failed formula must not look like an empty cell, which may stand for a default.
    private void Add(string type, NumberStyle style, string value, bool hasFormula)
    {
        if (type == "n" && style == NumberStyle.Number && IsShortest(value))
        {
            grid.Add(_line, _column, value, isNumber: true);
            return;
        }
        if (type == "n" && value != "" && double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            AddNumber(number, style);
            return;
        }
        grid.Add(_line, _column, (type, value) switch
        {
            ("e", "") => "#ERROR",
            ("str", _) => XlsxFile.Unescaped(value),
            (_, "") => hasFormula ? "formula never calculated" : "",
            ("s", _) => shared.Texts[int.Parse(value, CultureInfo.InvariantCulture)],
            ("b", _) => value is "1" or "true" ? "true" : "false",
            ("d", _) when Dates.Parse(value, DateOrder.YearFirst) is { } date => Dates.Show(date),
            _ => value,
        });
    }

    private void AddNumber(double number, NumberStyle style)
    {
        if (style != NumberStyle.Number && Dates.OfSerial(number, shared.CountsFrom1904) is { } date)
        {
            var isTime = number < 1 || (style == NumberStyle.Time && number < Dates.LeastSerial);
            grid.Add(_line, _column, isTime ? date.ToString("HH:mm:ss", CultureInfo.InvariantCulture) : Dates.Show(date));
            return;
        }
        number.TryFormat(_scratch, out var length, provider: CultureInfo.InvariantCulture);
        grid.Add(_line, _column, _scratch.AsSpan(0, length), isNumber: true);
    }

    /// <summary>An attribute's value, without making a string of it.</summary>
    private ReadOnlySpan<char> Value() => _scratch.AsSpan(0, xml.ReadValueChunk(_scratch, 0, _scratch.Length));

    /// <summary>Most numbers are stored as they are shown, and need not be parsed and written again. Not so 0.30000000000000004 or 7.0.</summary>
    private static bool IsShortest(string number) => number.Length is > 0 and <= 15 && !number.AsSpan().ContainsAnyExceptInRange('.', '9')
        && !(number.Contains('.') && number.EndsWith('0'));

    private static string TypeOf(ReadOnlySpan<char> type) => type switch
    {
        "s" => "s",
        "n" => "n",
        "inlineStr" => "inlineStr",
        _ => type.ToString(),
    };

    private static int ColumnOf(ReadOnlySpan<char> address)
    {
        var column = 0;
        for (var at = 0; at < address.Length && char.IsAsciiLetter(address[at]); at++)
            column = checked(column * 26 + char.ToUpperInvariant(address[at]) - 'A' + 1);
        return column - 1;
    }

    /// <summary>What the sheets of a workbook have in common.</summary>
    internal sealed record Shared(List<string> Texts, List<NumberStyle> Styles, bool CountsFrom1904);
}
