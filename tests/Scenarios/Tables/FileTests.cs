using System.IO.Compression;
using System.Text;
using SupplyChainAgents.Models.LotSizing;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Scenarios.Tables;

public class FileTests
{
    private const string Usual = "http://schemas.openxmlformats.org/spreadsheetml/2006/main", Strict = "http://purl.oclc.org/ooxml/spreadsheetml/main";

    // 1 January 2024 is day 45292 counted from 1900, and 1462 days fewer counted from 1904.
    [Theory]
    [InlineData(Usual, "", """<c s="1"><v>45292</v></c>""")]
    [InlineData(Usual, """date1904="true" """, """<c s="1"><v>43830</v></c>""")]
    [InlineData(Usual, """date1904="1" """, """<c s="2"><v>43830</v></c>""")]
    [InlineData(Usual, """date1904="false" """, """<c s="2"><f>TODAY()</f><v>45291.9999999999</v></c>""")]
    [InlineData(Strict, "", """<c s="1" t="d"><v>2024-01-01T00:00:00.000</v></c>""")]
    [InlineData(Strict, "", """<c s="1"><v>45292</v></c>""")]
    public void Every_kind_of_workbook_gives_the_same_date(string space, string settings, string firstDate)
    {
        var study = TableTests.Load(Xlsx(space, settings, $"""
            <row><c t="s"><v>0</v></c><c t="inlineStr"><is><t>Qty</t></is></c></row>
            <row>{firstDate}<c s="3"><v>5</v></c></row>
            <row r="4"><c r="A4" t="str"><f>A1</f><v>2024-02-01</v></c><c r="B4"><v>6.5</v></c></row>
            <row><c t="inlineStr"><is><t>2024-03-01</t></is></c><c><v>7E0</v></c><c s="1"/></row>
            """), "date_column: Order date");

        Assert.Equal([5, 6.5, 7], Demand(study));
        Assert.Contains("by month, 2024-01-01 to 2024-03-01", Assert.Single(study.TableReadings));
    }

    [Fact]
    public void A_packed_table_is_read_unless_it_is_cut_short()
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.NoCompression))
            gzip.Write("Qty\n1\n2\n345678\n"u8);

        Assert.Equal([1, 2, 345678], Demand(TableTests.Load(bytes.ToArray())));
        Assert.Contains("cut short", Assert.Throws<InputException>(() => TableTests.Load(bytes.ToArray()[..^12])).Message);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_large_table_travels_packed_and_a_changed_one_is_read_anew()
    {
        var note = new string('x', 12 << 20);
        byte[] Table(int last) => Encoding.UTF8.GetBytes($"Week,Qty,Note\n{string.Concat(Enumerable.Range(1, 100).Select(week => $"{week + 3},1,\n"))}"
            + $"1,1,{note}\n2,2,{note}\n3,{last},{note}\n");
        var source = TableTests.Load(Table(3)).Source;

        Assert.InRange(source.Tables["t.csv"].Length, 1, 1 << 20);
        Assert.Equal([1, 2, 3], Demand(Study.Load(source)));
        byte[] Smaller(int last) => Table(last)[..^(11 << 20)];
        Assert.Equal([4, 5, 4], ((int[])[4, 5, 4]).Select(last => Demand(TableTests.Load(Smaller(last)))[2]));
    }

    [Fact]
    public void A_list_shows_its_values_and_says_how_to_skip_a_column()
    {
        static Study Load(string heading) => Study.Load(
            new("s.yaml", "{version: 1, model: lot-sizing, periods: 2, vendor: {name: V, setup_cost: 0, holding_cost: 1}, buyers: {file: b.csv}}")
            {
                Tables = new Dictionary<string, byte[]> { ["b.csv"] = Encoding.UTF8.GetBytes($"Name;{heading};Order cost;Storage cost;Demand\nA;Ely;1.200,5;1;[3, 4]\n") },
            });

        Assert.Matches("B1.*'city'.*start its heading with #", Assert.Throws<InputException>(() => Load("City")).Message);
        Assert.EndsWith("\nname: A, order_cost: 1200.5, storage_cost: 1, demand: [3, 4]", Assert.Single(Load("# City").TableReadings));
    }

    [Fact]
    public void A_scenario_in_a_code_page_gets_a_warning()
    {
        using var folder = new TempFolder();
        var path = Path.Combine(folder.Path, "s.yaml");
        File.WriteAllText(path, ModelFormat.Named("pricing", default).Starter + "# Côte\n", Encoding.Latin1);
        Assert.Contains(ScenarioFile.Load(path, [], []).Warnings, warning => warning.Contains("Windows-1252"));
    }

    [Theory]
    [InlineData("a:\n~~b:~1~\n~~c:\n~~-~d:~[2,~3]~# note\n~~~~e~:~{f:~North~Shore,~g:~4~}")]
    [InlineData("a:\n  b:\t1\t\n  c:\n  - d:\t[2,\t3]\t# note\n    e: {f: North~Shore, g: 4}")]
    public void No_break_spaces_and_tabs_between_values_are_spaces(string text) => Assert.Equal(
        """{"a":{"b":1,"c":[{"d":[2,3],"e":{"f":"North\u00A0Shore","g":4}}]}}""",
        YamlTree.Parse(text.Replace('~', '\u00A0'), "s.yaml").ToJson()!.ToJsonString());

    [Theory]
    [InlineData("a: 1\nb:\n\tc: 2\n\td: 3\n", 3)]
    [InlineData("a:\n  b: 1\n\n# note\n\tc: 2\n", 5)]
    [InlineData("a:\n- b: 1\n  c: 2\n \td: 3\n", 4)]
    public void A_tab_that_indents_is_named_at_its_own_line(string text, int line) =>
        Assert.StartsWith($"s.yaml, line {line}: this line has a tab", Assert.Throws<InputException>(() => YamlTree.Parse(text, "s.yaml")).Message);

    private static double[] Demand(Study study) => ((LotScenario)study.Instance(0)).Buyers[0].Demand;

    private static byte[] Xlsx(string space, string settings, string rows)
    {
        var links = space == Strict
            ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
            : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var parts = new Dictionary<string, string>
        {
            ["xl/workbook.xml"] =
                $"""<workbook xmlns="{space}" xmlns:r="{links}"><workbookPr {settings}/><sheets><sheet name="S" r:id="1"/></sheets></workbook>""",
            ["xl/_rels/workbook.xml.rels"] = $"""<Relationships><Relationship Id="1" Type="{links}/worksheet" Target="s.xml"/></Relationships>""",
            ["xl/sharedStrings.xml"] = $"""<sst xmlns="{space}"><si><r><t>Order</t></r><r><t>_x000A_date</t></r><rPh><t>hint</t></rPh></si></sst>""",
            ["xl/styles.xml"] = $"""
                <styleSheet xmlns="{space}">
                <numFmts><numFmt numFmtId="164" formatCode="[$-409]mmm\-yy;@"/><numFmt numFmtId="165" formatCode="General &quot;days&quot;;[Red]General"/></numFmts>
                <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
                <cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>
                </styleSheet>
                """,
            ["xl/s.xml"] = $"""<worksheet xmlns="{space}"><sheetData>{rows}</sheetData></worksheet>""",
        };
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, xml) in parts)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(xml));
            }
        }
        return bytes.ToArray();
    }
}
