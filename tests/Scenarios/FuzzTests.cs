using System.Text;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Scenarios.Tables;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Scenarios;

/// <summary>Any input gives a result or an input error. <c>SCA_FUZZ</c> multiplies the number of tries.</summary>
public class FuzzTests
{
    private static readonly int Effort = int.Parse(Environment.GetEnvironmentVariable("SCA_FUZZ") ?? "1", null);

    private static readonly string[] Splinters =
    [
        "[", "]", "{", "}", ":", ": ", ",", ";", "\t", "\n", "\r", "\"", "'", "- ", "&a ", "*a", "<<: ", "$cv", "#", "!!", "|", "? ", "---\n", "\0", "\uFFFE", "é", ".", "/",
        "-1", "0", "1e308", "1e-320", "99999999999", "null", "file: t.csv", "2026-02-30", "0001-01-01", "9999-12-31", "Q5", "W54", "%", "(", "sweep: {periods: [1, 2]}\n",
    ];

    [Fact]
    public void Damaged_scenarios_and_overrides()
    {
        var random = new Random(1);
        string[] seeds = [.. ModelFormat.All.Select(format => format.Starter), Repository.Read("examples/studies/hellion-table-6.yaml"), Repository.Read("examples/sealed/scenario.yaml")];
        string[] overrides = ["periods=3", "buyers.*.demand={min: 1, max: 2}", "sweep.seed={from: 1, to: 2, step: 1}", "vendor.name=V", "sawmills.1.capacity=[1]"];
        for (var trial = 0; trial < 3000 * Effort; trial++)
        {
            var text = seeds[trial % seeds.Length];
            var set = overrides[random.Next(overrides.Length)];
            var source = trial % 3 == 0 ? new("s.yaml", text) { Set = [Damage(set, random)] } : new ScenarioSource("s.yaml", Damage(text, random));
            Survives(() => Study.Load(source), string.Concat([source.Text, .. source.Set]));
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Damaged_tables()
    {
        var random = new Random(2);
        string[] seeds =
        [
            "Title\n\ndate,site,demand\n2026-01-01,East,\"1,204.50\"\n2026-02-01,East,980\n2026-03-01,East,15\n", "week;demand\n1;1.204,5\n2;9\n3;15\n",
            "item\tJan 2026\tFeb 2026\tMar 2026\nP1\t1\t2\t3\n", "day,demand\n13/01/26 10:00,1\n14/01/26 10:00,2\n15/01/26 10:00,3\n", "demand\n1\n2\n3\n",
        ];
        string[] keys = ["", "column: demand", "row: P1", "where: {site: East}", "from: '2026-02-01', missing: zero", "from: '2', repeated: sum, empty: 0", "date_format: yMd, missing: skip"];
        var workbook = TableTests.Workbook(sheet => sheet.Cell("A1").InsertData(new object[][] { ["week", "demand"], [1, 5], [2, 5], [3, 5] }));
        for (var trial = 0; trial < 6000 * Effort; trial++)
        {
            var text = Damage(seeds[trial % seeds.Length], random);
            var chosen = keys[random.Next(keys.Length)];
            var bytes = trial % 31 == 0 ? workbook.ToArray() : (trial % 7 == 0 ? Encoding.Unicode : Encoding.UTF8).GetBytes(text);
            if (trial % 31 < 3 && bytes.Length > 0)
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            Survives(() => TableTests.Load(bytes, chosen), $"{chosen}\n{text}");
        }
    }

    [Fact]
    public void Damaged_lists_of_parties()
    {
        var random = new Random(3);
        var source = ScenarioFile.Load(Repository.PathOf("examples/own-data/scenario.yaml"), [], []).Source;
        var list = "Name;Order cost;Storage cost;demand.mean;demand.cv;Max stock\nA;42,50;0,35;10;0;none\nB;3;[1,2,3,4,5,6,7,8,9,1,2,3];5;0,2;\n";
        for (var trial = 0; trial < 2000 * Effort; trial++)
        {
            // A heading of nothing but an invisible character once had no first letter to look at.
            var text = trial == 0 ? list.Replace("Max stock", "\uFFFE") : Damage(list, random);
            Survives(() => Study.Load(source with { Tables = new Dictionary<string, byte[]> { ["stores.csv"] = Encoding.UTF8.GetBytes(text) } }), text);
        }
    }

    private static void Survives(Action read, string input)
    {
        var error = Record.Exception(read);
        Assert.True(error is null or InputException, $"{error}\n{input}");
    }

    private static string Damage(string text, Random random)
    {
        for (var changes = random.Next(1, 4); changes > 0; changes--)
        {
            var at = random.Next(text.Length + 1);
            var cut = Math.Min(text.Length - at, random.Next(3) == 0 ? 0 : random.Next(8));
            text = text.Remove(at, cut).Insert(at, random.Next(4) == 0 ? "" : Splinters[random.Next(Splinters.Length)]);
        }
        return text;
    }
}
