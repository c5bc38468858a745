using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables;

namespace SupplyChainAgents.Scenarios.SalesFiles;

/// <summary>Guesses from headings and cells which columns hold the dates, quantities, shops and products, where the user has not said.</summary>
internal sealed class ColumnProposal
{
    public const string Prefix = "sales.", EveryColumn = "*";

    /// <summary>Keys whose values are not plain text.</summary>
    private static readonly string[] YamlKeys = ["where", "scale", "empty"];

    // In each list the surest words come first.
    private static readonly string[] QuantityWords = "qty quantity quantité menge cantidad units unités stück pcs pieces cases demand volume sold sales ventes absatz ventas trips".Split(' ');
    private static readonly string[] MoneyWords = "price prix preis precio cost margin amount value revenue turnover umsatz".Split(' ');
    private static readonly string[] ShopWords =
        "store shop filiale magasin tienda branch outlet site location plant depot warehouse customer client buyer kunde cliente region country".Split(' ');
    private static readonly string[] ProductWords = "sku product produit producto produkt item article artikel material stockcode ean upc part description".Split(' ');

    private readonly TableLibrary _tables;
    private readonly HashSet<string> _given = [];

    public ColumnProposal(TableLibrary tables, SalesFile file)
    {
        _tables = tables;
        Keys = new(default, [new("file", default, Text(file.FileName))]);
        foreach (var (path, value) in file.Given.Where(given => given.Key.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            var key = path[Prefix.Length..];
            _given.Add(key);
            if (value.Length > 0 && key != "file")
                Keys = Keys.With(key, YamlKeys.Contains(key) || (key == "date_column" && value[0] == '[') ? YamlTree.Parse(value, path, hasLines: false) : Text(value));
        }
        Sheets = tables.SheetsOf(Form().Table);
        if (Sheets.Length > 1)
            Guess("sheet", Sheets[0]);
        var across = LayoutAcross();
        PeriodsRunAcross = across is not null;
        Table = across?.Table ?? tables.TableOf(Form().Table, null);

        List<ColumnProfile> free = [.. Table.Profiles.Where(profile => NameOf(profile).Length > 0 && across?.ValueColumns.Contains(profile.Column) != true)];
        free.RemoveAll(profile => Keys.Entries.Any(entry => entry.Value is Scalar named && Grid.Fold(named.Text) == Grid.Fold(NameOf(profile))));
        GuessNames(free);
        if (across is null)
        {
            GuessQuantity(free);
            GuessDate(free);
        }
    }

    public Mapping Keys { get; private set; }

    public string[] Sheets { get; }

    public Table Table { get; }

    public bool PeriodsRunAcross { get; }

    /// <summary>The headings of the shops, if each has a column of its own.</summary>
    public string[] ShopColumns { get; private set; } = [];

    public static Scalar Text(string text) => new(default, text, Quoted: true);

    public bool IsGiven(string key) => _given.Contains(key);

    private string NameOf(ColumnProfile profile) => Grid.OnOneLine(Table.HeadingOf(profile.Column).Text);

    private ColumnProfile? Best(IEnumerable<ColumnProfile> columns, string[] words) =>
        words.SelectMany(word => columns.Where(column => Says(column, word))).FirstOrDefault();

    private bool Says(ColumnProfile column, string word) => Heading.WordsOf(NameOf(column)) is var words && (words.Contains(word) || string.Concat(words) == word);

    private void Guess(string key, string? value)
    {
        if (value is not null && !IsGiven(key))
            Keys = Keys.With(key, Text(value));
    }

    private SeriesForm Form()
    {
        var context = new ReadingContext(_tables, replication: 1);
        var form = SeriesForm.Read(new(Keys, "sales", context)) with { IsSales = true };
        return context.Errors.Count == 0 ? form : throw new InputException(context.Errors);
    }

    private SeriesLayout? LayoutAcross()
    {
        try
        {
            return SeriesLayout.Of(_tables, Form()) is { IsAcross: true } layout ? layout : null;
        }
        catch (InputException)
        {
            // Most tables whose periods run down cannot be read until their columns are named.
            return null;
        }
    }

    private void GuessNames(List<ColumnProfile> free)
    {
        IEnumerable<ColumnProfile> Naming() => free.Where(column => column is { Heading: { IsMeasure: false, NamesTime: false }, Evidence: < PeriodEvidence.Numbered }
            || Says(column, "code"));
        foreach (var (key, words) in new[] { ("product_column", ProductWords), ("buyer_column", ShopWords) })
        {
            if (!IsGiven(key) && Best(Naming().Where(column => column.IsText || !HasSibling(column, words)), words) is { } found)
            {
                Guess(key, NameOf(found));
                free.Remove(found);
            }
        }
        if (PeriodsRunAcross && Keys["product_column"] is null && Keys["buyer_column"] is null && Table.RowCount > 1)
            Guess("product_column", free.Select(NameOf).FirstOrDefault());
    }

    /// <summary>Whether another column of numbers is headed by the same word, as Shop 2 is beside Shop 1.</summary>
    private bool HasSibling(ColumnProfile column, string[] words) => words.Where(word => Says(column, word))
        .Any(word => Table.Profiles.Any(other => other != column && other is { HasNumbers: true, IsText: false, Heading.IsMeasure: false } && Says(other, word)));

    private void GuessQuantity(List<ColumnProfile> free)
    {
        ColumnProfile[] numeric = [.. free.Where(column => column is { HasNumbers: true, IsText: false, Evidence: PeriodEvidence.None })];
        ColumnProfile[] counts = [.. numeric.Where(column => !MoneyWords.Any(word => Says(column, word)))];
        var named = Best(counts, QuantityWords) ?? Best(numeric, QuantityWords);
        string[] others = [.. counts.Where(column => !Totals.IsMentionedIn(Table.HeadingOf(column.Column))).Select(NameOf)];
        var hasNames = Keys["buyer_column"] is not null || Keys["product_column"] is not null;
        var isWide = !hasNames && others.Length > 1 && (named is null || HasSibling(named, QuantityWords));
        Guess("column", isWide ? EveryColumn : (named ?? counts.Concat(numeric).FirstOrDefault(column => !column.Heading.IsCode)) is { } only ? NameOf(only) : null);
        if (Keys["column"] is Scalar { Text: EveryColumn })
            ShopColumns = others;
    }

    /// <summary>The reader finds periods by itself, also in several columns. Only a whole date is named here, since there may be several.</summary>
    private void GuessDate(List<ColumnProfile> free)
    {
        ColumnProfile[] dated = [.. free.Where(column => column is { Evidence: PeriodEvidence.Dated, Heading.IsBookkeeping: false })];
        var varying = dated.Where(column => Table.Column(column.Column).Values.Count > 2);
        Guess("date_column", varying.OrderBy(column => !column.Heading.NamesTime).ThenBy(column => column.Unit).Select(NameOf).FirstOrDefault());
    }
}
