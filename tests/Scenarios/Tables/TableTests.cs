using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using SupplyChainAgents.Models.LotSizing;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Scenarios.Tables;

public class TableTests
{
    private static readonly double[] Clean = [1204.5, 980, 15];

    internal static Study Load(byte[] table, string keys = "") => Study.Load(new("s.yaml", $$"""
        {version: 1, model: lot-sizing, periods: 3, vendor: {name: V, setup_cost: 0, holding_cost: 1},
         buyers: [{name: B, order_cost: 1, storage_cost: 1, demand: {file: t.csv, {{keys}}} }]}
        """) { Tables = new Dictionary<string, byte[]> { ["t.csv"] = table } });

    internal static byte[] Workbook(Action<IXLWorksheet> fill)
    {
        using var book = new XLWorkbook();
        fill(book.AddWorksheet("Plan"));
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    private static double[] Demand(byte[] table, string keys = "") => ((LotScenario)Load(table, keys).Instance(0)).Buyers[0].Demand;

    [Theory]
    [InlineData("demand\n1204.5\n980\n15\n7\n", "")]
    [InlineData("week,Demand \r\n1,1204.5\r\n2,980\r\n3,15\r\n", "column: demand")]
    [InlineData("week\tdemand\r1\t1204.5\r2\t980\r3\t15", "")]
    [InlineData("Plan 2026\n\nweek;demand\n1;1.204,50\n\n2;980\n3;15,00\n;\n", "")]
    [InlineData("week;demand\n1;1\u00a0204,5 €\n2;980 €\n3;15 €\n", "")]
    [InlineData("week,demand\n1,\"$1,204.50\"\n2,$980\n3,$15\n", "")]
    [InlineData("week;demand\n1;1'204.5\n2;980\n3;15\nTotal;2199.5\n", "")]
    [InlineData("date,demand\n2026-03-01,15\n2026-02-01,980\n2026-01-01,1204.5\n", "")]
    [InlineData("date,demand\n01/20/2026,15\n01/06/2026,1204.5\n01/13/2026,980\n", "")]
    [InlineData("date,demand\n20.01.2026,15\n06.01.2026,1204.5\n13.01.2026,980\n", "")]
    [InlineData("date,demand\nMar 2026,15\nJan 2026,1204.5\nFeb 2026,980\n", "")]
    [InlineData("date,demand\n2026-Q1,980\n2025-Q4,1204.5\n2026-Q2,15\n", "")]
    [InlineData("date,demand\n01/03/2026,15\n01/01/2026,1204.5\n01/02/2026,980\n", "date_format: dd/MM/yyyy")]
    [InlineData("date,demand\n2025-12-01,1\n2026-01-01,1204.5\n2026-02-01,980\n2026-03-01,15\n", "from: '2026-01-01'")]
    [InlineData("week,site,demand\n1,East,1204.5\n1,West,1\n2,East,980\n2,West,1\n3,east,15\n", "where: {Site: East}")]
    [InlineData("week,site,demand\n1,East,1200\n1,West,4.5\n2,East,980\n3,East,15\n", "repeated: sum")]
    [InlineData("week,a,b\n1,0,2409\n2,0,1960\n3,0,30\n", "column: b, scale: 0.5")]
    [InlineData("product,1,2,3\nP0,1,1,1\nP1,1204.5,980,15\n", "row: P1")]
    [InlineData("week,demand\n1,1204.5\n2,980\n3,\n", "empty: 15")]
    [InlineData("week;demand\n1;1204.500\n2;980.000\n3;15.000\n", "decimal: .")]
    public void A_table_as_people_save_it_gives_the_clean_values(string text, string keys) => Assert.Equal(Clean, Demand(Encoding.UTF8.GetBytes(text), keys));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void Tables_and_scenarios_come_in_any_usual_encoding(string name, bool marked)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var encoding = Encoding.GetEncoding(name);
        byte[] Saved(string text) => [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];

        Assert.Equal(Clean, Demand(Saved("Semaine;Quantité\r\n1;1204,5\r\n2;980\r\n3;15\r\n"), "column: quantité"));
        Assert.Equal(name == "windows-1252" ? 1 : 0, Load(Saved("Quantité\n1\n2\n3\n")).Warnings.Count);
        Assert.Equal("name: Côte\nversion: 1\n", ScenarioFile.Decode(Saved("name: Côte\r\nversion: 1\r\n")));
    }

    [Fact]
    public void A_workbook_gives_its_stored_values_in_date_order() => Assert.Equal(Clean, Demand(Workbook(sheet =>
    {
        (sheet.Cell("B1").Value, sheet.Cell("B3").Value, sheet.Cell("C3").Value) = ("A title", "Month", "Demand");
        for (var t = 0; t < 3; t++)
            (sheet.Cell(6 - t, 2).Value, sheet.Cell(6 - t, 3).Value) = (new DateTime(2026, 1 + t, 1), Clean[t]);
    })));

    [Fact]
    public void A_workbook_s_error_cell_is_refused() => Assert.Contains("B3", Assert.Throws<InputException>(() => Load(Workbook(sheet =>
    {
        sheet.Cell("A1").InsertData(new object[][] { ["week", "demand"], [1, 5], [2, 5], [3, 5] });
        sheet.Cell("B3").Value = XLError.NoValueAvailable;
    }))).Message);

    [Theory]
    [InlineData("#REF!")]
    [InlineData("never calculated")]
    public void A_failed_formula_is_never_taken_for_an_empty_cell(string failure)
    {
        byte[] Failing(string address, params object[][] rows) => Workbook(sheet =>
        {
            sheet.Cell("A1").InsertData(rows);
            if (failure == "#REF!")
                sheet.Cell(address).Value = XLError.CellReference;
            else
                sheet.Cell(address).FormulaA1 = "1+1";
        });
        var list = new ScenarioSource("s.yaml", "{version: 1, model: lot-sizing, periods: 3, vendor: {name: V, setup_cost: 0, holding_cost: 1}, buyers: {file: b.xlsx}}")
        {
            Tables = new Dictionary<string, byte[]> { ["b.xlsx"] = Failing("E2", ["name", "demand", "order_cost", "storage_cost", "capital_cost"], ["B", 5, 1, 1]) },
        };

        var inSeries = Assert.Throws<InputException>(() => Load(Failing("B3", ["week", "demand"], [1, 5], [2], [3, 5]), "empty: 0"));
        var inOptionalKey = Assert.Throws<InputException>(() => Study.Load(list));

        Assert.Matches($"B3.*{failure}", inSeries.Message);
        Assert.Matches($"E2.*{failure}", inOptionalKey.Message);
    }

    [Theory]
    [InlineData("week;demand\n1;1.234\n2;980\n3;15\n", "B2", "decimal")]
    [InlineData("date,demand\n03/04/2026,1\n03/05/2026,2\n03/06/2026,3\n", "A2", "date_format")]
    [InlineData("week,demand\n1,10\n2,\n3,12\n", "B3", "empty: 0")]
    [InlineData("week,demand\n1,10\n2,n/a\n3,12\n", "B3", "not a number")]
    [InlineData("week,demand\n1,10\n2,-4\n3,12\n", "B3", "0 or more")]
    [InlineData("date,demand\n2026-01-01,1\n2026-02-01,2\n2026-02-01,2\n2026-03-01,3\n", "A4", "repeated: sum")]
    [InlineData("date,demand\n2026-01-01,1\n2026-02-01,2\n2026-04-01,3\n2026-05-01,3\n", "A4", "missing: zero")]
    [InlineData("week,a,b\n1,1,1\n2,1,1\n3,1,1\n", "A1", "add column")]
    [InlineData("week,demand\n1,10\n2,11\n", "t.csv", "periods is 3")]
    public void What_could_be_read_two_ways_names_the_file_the_cell_and_the_key_that_settles_it(string text, string cell, string advice)
    {
        var message = Assert.Throws<InputException>(() => Load(Encoding.UTF8.GetBytes(text))).Message;
        Assert.All((string[])["t.csv", cell, advice, "buyers.B.demand"], word => Assert.Contains(word, message));
    }

    [Fact]
    public void A_workbook_that_unpacks_beyond_the_limit_is_refused_unread()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        using (var entry = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[1 << 20];
            for (var written = 0; written <= Limits.UnpackedWorkbookBytes >> 20; written++)
                entry.Write(megabyte);
        }
        Assert.Contains("unpacked", Assert.Throws<InputException>(() => Load(bytes.ToArray())).Message);
    }

    [Fact]
    public async Task A_list_of_parties_reads_from_a_table_takes_overrides_and_check_shows_how()
    {
        var path = Repository.PathOf("examples/own-data/scenario.yaml");
        var study = ScenarioFile.Load(path, ["buyers.Hilltop.stop_cost=7", "sweep={buyers.*.capital_cost: [0.1, 0.2]}"], []);
        var scenario = (LotScenario)study.Instance(1);

        Assert.Equal([("Harbour", 42.5, 0.2), ("Hilltop", 38, 0.2), ("Riverside", 55, 0.2)], scenario.Buyers.Select(buyer => (buyer.Name, buyer.OrderCost[0], buyer.CapitalCost)));
        Assert.Equal([25, 7, 25], scenario.Customers.Select(customer => customer.StopCost));
        Assert.Matches("semicolons.*decimal comma", (await Command.Run("check", path)).Output);
    }
}
