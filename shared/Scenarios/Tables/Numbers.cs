using System.Globalization;
using System.Text.RegularExpressions;

namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>Reads the numbers of one column or row, which share a decimal mark.</summary>
/// <param name="mark">Null if nothing shows which it is; a cell that depends on it is then refused.</param>
internal sealed partial class Numbers(Grid grid, char? mark)
{
    private const int Longest = 64;

    public string How => mark switch { '.' => ", decimal point", ',' => ", decimal comma", _ => "" };

    /// <summary>The mark is the one that the user gives, or else the one that these cells show, or else the one that the others show.</summary>
    public static Numbers For(Grid grid, char? given, IEnumerable<Cell> cells, Func<char?> markOfOthers)
    {
        if ((given ?? MarkShownBy(cells)) is { } mark)
            return new(grid, mark);
        Cell[] doubtful = [.. cells.Where(cell => Parse(cell, '.') != Parse(cell, ','))];
        if (doubtful.Length == 0)
            return new(grid, null);
        if (doubtful.FirstOrDefault(cell => Parse(cell, '.') is null) is { Text: not null } comma)
        {
            var point = doubtful.FirstOrDefault(cell => Parse(cell, ',') is null, comma);
            throw grid.Wrong(comma, $"{Grid.Quote(comma)} has a decimal comma, but {Grid.Quote(point)} has a decimal point; "
                + "write them alike, and say which is meant with decimal: '.' or decimal: ','");
        }
        // Programs that separate cells with commas write decimal points.
        var isPlainCsv = grid.Separator == ',' && !doubtful.Any(cell => cell.Text.Contains(','));
        return new(grid, markOfOthers() ?? (isPlainCsv ? '.' : null));
    }

    /// <summary>The one decimal mark under which all of these numbers can be read, if there is just one.</summary>
    public static char? MarkShownBy(IEnumerable<Cell> cells)
    {
        var (point, comma) = (false, false);
        foreach (var cell in cells.Where(cell => cell.Text.AsSpan().ContainsAny('.', ',')))
        {
            var (withPoint, withComma) = (Parse(cell, '.') is not null, Parse(cell, ',') is not null);
            point |= withPoint && !withComma;
            comma |= withComma && !withPoint;
        }
        return point == comma ? null : point ? '.' : ',';
    }

    public static bool LooksLikeOne(Cell cell) => (Parse(cell, '.') ?? Parse(cell, ',')) is not null;

    /// <summary>The accounting formats of spreadsheets show zero as a dash.</summary>
    public static bool IsDash(Cell cell) => cell.Text.Length <= 8 && Dash().IsMatch(cell.Text);

    /// <summary>Null if the cell holds no number.</summary>
    public double? Read(Cell cell)
    {
        if (mark is { } known)
            return Parse(cell, known);
        var (withPoint, withComma) = (Parse(cell, '.'), Parse(cell, ','));
        return withPoint == withComma
            ? withPoint
            : throw grid.Wrong(cell, $"{Grid.Quote(cell)} could be {withPoint} or {withComma}; add decimal: '.' for the first or decimal: ',' for the second");
    }

    private static double? Parse(Cell cell, char mark)
    {
        if (cell.IsNumber || cell.Text.Length > Longest || !cell.Text.AsSpan().ContainsAnyExceptInRange('0', '9'))
            return Plain(cell.Text);
        if (Simple().IsMatch(cell.Text))
            return cell.Text.Contains(mark == '.' ? ',' : '.') ? null : Plain(cell.Text.Replace(',', '.'));
        var match = Spelled().Match(cell.Text);
        var digits = match.Groups["digits"].Value;
        var signs = match.Groups["sign"].Captures;
        if (!match.Success || signs.Count > 1 || !(mark == '.' ? WithPoint() : WithComma()).IsMatch(digits))
            return null;
        // 12.- is how some write a whole amount, and not minus 12.
        if (signs.Count == 1 && digits[^1] == mark && signs[0].Index > match.Groups["digits"].Index)
            return null;
        var bare = string.Concat(digits.Where(symbol => char.IsAsciiDigit(symbol) || symbol == mark)).Replace(mark, '.');
        var exponent = match.Groups["percent"].Success ? "e-2" : match.Groups["exponent"].Value;
        return Plain((signs is [{ Value: not "+" }] ? "-" : "") + bare + exponent);
    }

    private static double? Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value + 0.0 : null;

    private const string Currency = @"(?:[A-Z]{0,2}\p{Sc}(?:\s?[A-Z]{2})?|USD|EUR|GBP|CAD|CHF|JPY|CNY|AUD|NZD|SEK|NOK|DKK|PLN|CZK|BRL|MXN|INR|kr\.?|zł|Kč)";

    // Most cells are like this, and it is far quicker to test. Three digits after the mark could be thousands.
    [GeneratedRegex(@"^-?[0-9]+(?:[.,](?:[0-9]{1,2}|[0-9]{4,}))?$")]
    private static partial Regex Simple();

    [GeneratedRegex(@"^(?:" + Currency + @"\s*)?[-–—−](?:\s*" + Currency + ")?$")]
    private static partial Regex Dash();

    [GeneratedRegex(@"^'?(?<sign>[-+−(])?\s*(?:" + Currency + @"\s*)?(?<sign>[-+−(])?(?<digits>[0-9.,](?:[0-9.,'’\s]*[0-9.,])?)"
        + @"(?:(?<exponent>[eE][-+]?[0-9]+)|\s*(?<percent>%))?(?:\s?(?<sign>[-−]))?\)?\s*(?:" + Currency + @")?\)?(?<=^[^()]*|\(.*\).*)$")]
    private static partial Regex Spelled();

    [GeneratedRegex(@"^(?:[0-9]*|[1-9][0-9]{0,2}(?:[,'’\s][0-9]{3})+|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})(?:\.[0-9]*)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^(?:[0-9]*|[1-9][0-9]{0,2}(?:[.'’\s][0-9]{3})+)(?:,[0-9]+)?$")]
    private static partial Regex WithComma();
}
