using System.IO.Compression;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Benchmarks;

internal sealed class OrderLinesBenchmark : Benchmark
{
    private const int Rows = 1_000_000, Stores = 50, Products = 500;

    private static readonly string[] Header = ["Invoice", "Line", "Order date", "Store", "Sku", "Description", "Qty", "Unit price", "Amount", "Country"];

    public override string Name => "order-lines";

    public override string Summary => "a million made-up order lines of ten columns, added up by week; the target is 10 s and 1 GB";

    public override async Task Run()
    {
        using var folder = new TempFolder();
        string Scenario(string table, int stores) => folder.Write("s.yaml", "version: 1\nmodel: lot-sizing\nperiods: 52\npolicies: [independent]\n"
            + "vendor: {name: V, setup_cost: 1, holding_cost: 1}\nbuyers:\n" + string.Concat(Enumerable.Range(0, stores).Select(store =>
                $"- {{name: S{store}, order_cost: 1, storage_cost: 1, demand: {{file: {table}, column: Qty, per: week, where: {{Store: S{store}}}}}}}\n")));

        WriteCsv(Path.Combine(folder.Path, "lines.csv"));
        Console.WriteLine($"CSV, check of one store: {await Measured.Sca("check", Scenario("lines.csv", 1))}");
        Console.WriteLine($"CSV, check of {Stores} stores: {await Measured.Sca("check", Scenario("lines.csv", Stores))}");
        Console.WriteLine($"CSV, a whole run of one store: {await Measured.Sca("run", Scenario("lines.csv", 1))}");
        WriteXlsx(Path.Combine(folder.Path, "lines.xlsx"));
        Console.WriteLine($"xlsx, check of {Stores} stores: {await Measured.Sca("check", Scenario("lines.xlsx", Stores))}");
    }

    /// <summary>In no order, and nearly each with a time of its own.</summary>
    private static IEnumerable<object[]> Lines()
    {
        var random = new Random(1);
        for (var row = 0; row < Rows; row++)
        {
            var time = new DateTime(2025, 1, 1).AddSeconds(random.Next(365 * 86_400));
            var product = random.Next(Products);
            var quantity = random.Next(1, 50);
            var price = 1 + product * 0.37m;
            var store = $"S{random.Next(Stores)}";
            var article = $"Article {product}, boxed";
            yield return [$"INV-{row / 2:0000000}", row % 2 + 1, time, store, $"P{product:00000}", article, quantity, price, quantity * price, "Ireland"];
        }
    }

    private static void WriteCsv(string path)
    {
        static object Written(object cell) => cell switch
        {
            DateTime time => $"{time:dd/MM/yyyy HH:mm:ss}",
            string text when text.Contains(',') => $"\"{text}\"",
            _ => cell,
        };
        File.WriteAllLines(path, Lines().Prepend(Header).Select(line => string.Join(',', line.Select(Written))));
    }

    /// <summary>With shared strings and an address for each cell, as Excel writes it.</summary>
    private static void WriteXlsx(string path)
    {
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        void Part(string name, IEnumerable<string> pieces)
        {
            using var writer = new StreamWriter(zip.CreateEntry($"xl/{name}").Open(), bufferSize: 1 << 16);
            foreach (var piece in pieces)
                writer.Write(piece);
        }
        var texts = new OrderedDictionary<string, int>();
        string Cell(object value, string address) => value switch
        {
            string text => $"""<c r="{address}" t="s"><v>{(texts.TryAdd(text, texts.Count) ? texts.Count - 1 : texts[text])}</v></c>""",
            DateTime time => $"""<c r="{address}" s="1"><v>{time.ToOADate()}</v></c>""",
            _ => $"""<c r="{address}"><v>{value}</v></c>""",
        };
        var rows = Lines().Prepend(Header).Select((line, row) =>
            $"""<row r="{row + 1}">{string.Concat(line.Select((value, column) => Cell(value, $"{(char)('A' + column)}{row + 1}")))}</row>""");

        Part("workbook.xml", [$"""<workbook xmlns:r="{Links}"><sheets><sheet name="Lines" r:id="1"/></sheets></workbook>"""]);
        Part("_rels/workbook.xml.rels", [$"""<Relationships><Relationship Id="1" Type="{Links}/worksheet" Target="lines.xml"/></Relationships>"""]);
        Part("styles.xml", ["""<styleSheet><cellXfs><xf/><xf numFmtId="22"/></cellXfs></styleSheet>"""]);
        Part("lines.xml", rows.Prepend("<worksheet><sheetData>").Append("</sheetData></worksheet>"));
        Part("sharedStrings.xml", texts.Keys.Select(text => $"<si><t>{text}</t></si>").Prepend("<sst>").Append("</sst>"));
    }
}
