using System.Text.Json;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Cli;

public sealed class CommandTests : IDisposable
{
    private static readonly string Example = Repository.PathOf("examples/cote-nord.yaml");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private Task<Printed> Sca(params string[] args) => Command.Run([.. args, "--data", _folder["store"]]);

    [Fact]
    public async Task A_run_prints_profits_efficiency_and_bounds_and_show_prints_the_same()
    {
        var run = await Sca("run", Example, "--set", "sawmills.*.lumber_demand.cv=0", "--set", "paper_mill.paper_demand=50", "--replications", "1");
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Matches(@"stability-contract +133,078\.1\d +100\.00% +A party loses", run.Output);
        Assert.Matches(@"stability-contract +47,333\.33 .* 19,593\.75", run.Output);
        Assert.Matches(@"exactly 3\.33 from S1, exactly 1\.67 from S2 and\s+exactly\s+5\.31\s+from S3", run.Output);

        var id = JsonElement.Parse((await Sca("runs", "--json")).Output)[0].GetProperty("run").GetString()!;
        Assert.Equal(run.Output, (await Sca("show", id[..5])).Output);
    }

    [Fact]
    public async Task The_disclosure_table_counts_what_each_party_heard()
    {
        var run = await Sca("run", Example, "--set", "periods=4", "--policy", "sawmill-led", "--disclosures");
        Assert.Matches(@"(?s)under sawmill-led:.*S1, S2, S3 from P, in 12 messages: the paper mill's orders", run.Output);
    }

    [Fact]
    public async Task Fifty_parties_fit_in_80_columns_with_the_answer_first_and_solver_detail_only_on_request()
    {
        var buyers = Enumerable.Range(1, 49).Select(number => $"  - {{name: The shop in the long street no. {number}, demand: [90000, {number}0000, 70000], order_cost: 40000, storage_cost: 1}}");
        var scenario = _folder.Write("s.yaml", $"version: 1\nmodel: lot-sizing\nperiods: 3\nvendor: {{name: V, setup_cost: 9000000, holding_cost: 1}}\nbuyers:\n{string.Join('\n', buyers)}");

        var run = await Sca("run", scenario);
        var id = JsonElement.Parse((await Sca("runs", "--json")).Output)[0].GetProperty("run").GetString()!;
        var detailed = await Sca("show", id, "--breakdown", "--disclosures", "--solver-detail");

        var finding = JsonElement.Parse((await Sca("show", id, "--json")).Output).GetProperty("points")[0].GetProperty("finding").GetString()!;
        Assert.StartsWith(finding[..40], run.Output.Split('\n')[2]);
        Assert.All((run.Output + detailed.Output).Split('\n'), line => Assert.True(line.Length <= 80, line));
        Assert.DoesNotContain("vendor bound", run.Output);
        Assert.Contains("vendor bound", detailed.Output);
    }

    [Fact]
    public async Task A_scenario_from_a_sales_file_runs_from_any_folder_and_its_answer_names_what_was_assumed()
    {
        var weeks = Enumerable.Range(1, 12).Select(week => $"2026-W{week:00},North,{20 + week % 3},{week}");
        var sales = _folder.Write("sales.csv", $"Week,Store,Qty,Cases\n{string.Join('\n', weeks)}");

        var made = await Command.Run(["new", "--from", sales, "--quantity-column", "Cases", "--set", "vendor.lead_time=1"]);
        using var elsewhere = new TempFolder();
        var run = await Sca("run", elsewhere.Write("s.yaml", made.Output), "--replications", "2", "--policy", "independent", "--policy", "vmi");

        Assert.Contains("with 78 sold in all", made.Error);
        Assert.Matches(@"buyer_column: Store +# guessed", made.Output);
        Assert.Matches(@"each_buyer\.lead_time\s1", run.Output);
        Assert.DoesNotContain("vendor.lead_time", run.Output);
    }

    [Fact]
    public async Task A_stored_run_can_be_repeated_after_its_files_are_gone()
    {
        _folder.Write("demand.csv", "paper\n12\n7\n30\n");
        var scenario = _folder.Write("s.yaml", File.ReadAllText(Example).Replace("{mean: 50, cv: 0.2}", "{file: demand.csv, column: paper}"));
        var first = JsonElement.Parse((await Sca("run", scenario, "--set", "periods=3", "--seed", "9", "--json")).Output);
        File.Delete(scenario);
        File.Delete(_folder["demand.csv"]);

        var again = JsonElement.Parse((await Sca("repeat", first.GetProperty("run").GetString()!, "--json")).Output);

        Assert.NotEqual(first.GetProperty("run").GetString(), again.GetProperty("run").GetString());
        Assert.Equal(first.GetProperty("points").GetRawText(), again.GetProperty("points").GetRawText());
    }

    [Fact]
    public async Task Names_stay_text_in_the_table_and_in_CSV()
    {
        var run = await Sca("run", Example, "--set", "periods=2", "--set", "sawmills.S1.name='=1+1'", "--set", "sawmills.S2.name='[red]a,\"b'", "--out", _folder["out"]);
        Assert.Contains("[red]a,\"b", run.Output);
        Assert.Contains(",'=1+1,", File.ReadAllText(_folder["out/summary.csv"]));
        Assert.Contains(",\"[red]a,\"\"b\",", File.ReadAllText(_folder["out/plan.csv"]));

        var escape = await Sca("run", Example, "--set", "\u001b[2J=1");
        Assert.Equal(2, escape.Status);
        Assert.DoesNotContain('\u001b', escape.Error);
    }

    [Theory]
    [InlineData("run missing.yaml", "there is no file missing.yaml")]
    [InlineData("run EXAMPLE --policy centralised", "did you mean 'centralized'")]
    [InlineData("run EXAMPLE --gap 5", "--gap: 5 is not allowed")]
    [InlineData("run EXAMPLE --time-limit 0", "--time-limit: 0 is not allowed")]
    [InlineData("run EXAMPLE --threads 0", "--threads: 0 is not allowed")]
    [InlineData("run EXAMPLE --replications many", "replications: found 'many'")]
    [InlineData("run EXAMPLE --out EXAMPLE", "--out: the folder cannot be made")]
    [InlineData("run EXAMPLE --colour", "See: sca run --help")]
    [InlineData("show nothing", "There is no run 'nothing'")]
    public async Task Wrong_input_ends_with_status_2_and_only_a_message(string command, string says)
    {
        var printed = await Sca([.. command.Split(' ').Select(word => word == "EXAMPLE" ? Example : word)]);
        Assert.Equal((2, ""), (printed.Status, printed.Output));
        Assert.Contains(says, printed.Error);
        Assert.DoesNotContain("   at ", printed.Error);
    }

    // S1 saws 33.33 to sell 30 of lumber and 3.33 of chips: 4260 + 186.67 - 3500 a period.
    [Fact]
    public async Task An_exported_model_is_the_party_s_own_and_another_solver_reads_it()
    {
        string[] export = ["export", Example, "--policy", "sawmill-led", "--party", "S1", "--set", "sawmills.S1.lumber_demand=30", "--set", "periods=4"];
        var mps = await Command.Run([.. export, "--model", "2", "--format", "mps"]);
        var model = new Google.OrTools.ModelBuilder.Model();
        var solver = new Google.OrTools.ModelBuilder.Solver("scip");

        Assert.True(model.ImportFromMpsString(mps.Output), mps.Error);
        Assert.Equal(Google.OrTools.ModelBuilder.SolveStatus.OPTIMAL, solver.Solve(model));
        Assert.Equal(-3 * 946.6667, solver.ObjectiveValue, 1e-3);
        Assert.Contains("sawing_always_yields_chips", (await Command.Run(export)).Output);
        Assert.Contains("from 1 to 4", (await Command.Run([.. export, "--model", "5"])).Error);
    }

    [Fact]
    public async Task Check_counts_the_runs()
    {
        var printed = await Command.Run("check", Example, "--set", "sweep={horizon: [5, 10]}", "--replications", "100");
        Assert.Contains("It makes 1,000 runs: 2 points × 100 replications (200 instances) × 5 policies.", printed.Output);
    }
}
