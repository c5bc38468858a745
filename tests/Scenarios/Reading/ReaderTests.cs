using SupplyChainAgents.Models.ChipSupply;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Scenarios.Reading;

public class ReaderTests
{
    private static readonly string CoteNord = Repository.CoteNord;

    private static ChipScenario Read(string text, params string[] set) => (ChipScenario)Study.Load(new("s.yaml", text) { Set = set }).Instance(0);

    [Fact]
    public void Random_series_have_their_distributions()
    {
        var scenario = Read(CoteNord, "periods=10000", "sawmills.S1.lumber_demand={min: 10, max: 40}", "sawmills.S2.lumber_demand={mean: 1, cv: 1}");
        var (normal, uniform, cut) = (scenario.PaperMill.PaperDemand, scenario.Sawmills[0].LumberDemand, scenario.Sawmills[1].LumberDemand);

        Assert.Equal(50, normal.Average(), 0.4);
        Assert.Equal(10, Math.Sqrt(normal.Average(value => Math.Pow(value - 50, 2))), 0.3);
        Assert.Equal([10, 25, 40], [Math.Round(uniform.Min()), Math.Round(uniform.Average()), Math.Round(uniform.Max())]);
        Assert.Equal(0.1587, cut.Count(value => value == 0) / 1e4, 0.015);
        Assert.Equal(1, scenario.Sawmills[1].Means.LumberDemand);
    }

    [Fact]
    public void A_draw_depends_on_the_seed_and_its_own_path_alone()
    {
        var all = Read(CoteNord);
        var fewer = Read(CoteNord.Replace("  - name: S2", "  - name: Other"), "policies=[centralized]", "periods=20");

        Assert.Equal(all.Sawmills[2].LumberDemand[..20], fewer.Sawmills[2].LumberDemand);
        Assert.NotEqual(all.Sawmills[0].LumberDemand, all.Sawmills[2].LumberDemand);
        Assert.NotEqual(all.Sawmills[2].LumberDemand, Read(CoteNord, "seed=2").Sawmills[2].LumberDemand);
    }

    [Fact]
    public void All_errors_are_listed_at_once_with_line_key_and_remedy()
    {
        var text = CoteNord.Replace("capacity: 45", "capacty: 45").Replace("horizon: 10", "horizon: soon").Replace("{mean: 50, cv: 0.2}", "[1, 2]");
        Assert.Equal(
            [
                "s.yaml, line 7: horizon: found 'soon'; it must be a whole number from 1 to 10000",
                "s.yaml, line 22: sawmills.S2.capacty: unknown key 'capacty'; did you mean 'capacity'?",
                "s.yaml, line 39: paper_mill.paper_demand: the list has 2 values but periods is 50; give one value for each period",
            ],
            Assert.Throws<InputException>(() => Read(text)).Message.Split('\n'));
    }

    [Theory]
    [InlineData("sawmills.S9.capacity=1", "unknown item 'S9'")]
    [InlineData("horizon", "PATH=VALUE")]
    [InlineData("sawmills.S1.name=P", "already names")]
    [InlineData("sawmills.S1.chip_price=.nan", "must be a number")]
    [InlineData("sawmills.S1.chip_price=1,5", "written like 1234.5")]
    [InlineData("sawmills.S1.capacity=1e13", "beyond the limit")]
    [InlineData("periods=10001", "from 1 to 10000")]
    [InlineData("version=2", "this release reads version 1")]
    public void A_wrong_override_is_refused(string set, string says) => Assert.Contains(says, Assert.Throws<InputException>(() => Read(CoteNord, set)).Message);

    [Fact]
    public void Deep_nesting_and_multiplying_aliases_are_refused()
    {
        var aliases = "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1]\n" + string.Concat(Enumerable.Range(1, 12).Select(level => $"a{level}: &a{level} [{string.Join(", ", Enumerable.Repeat($"*a{level - 1}", 9))}]\n"));
        Assert.Contains("aliases", Assert.Throws<InputException>(() => Read(aliases)).Message);
        Assert.Contains("nested", Assert.Throws<InputException>(() => Read("a: " + new string('[', 500))).Message);
    }

    [Fact]
    public async Task The_machine_s_locale_changes_nothing()
    {
        Task<Printed> Check(string locale)
        {
            var start = new System.Diagnostics.ProcessStartInfo(Repository.Sca, ["check", Repository.PathOf("examples/own-data/scenario.yaml"), "--gap", "0.5"])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            start.Environment["LC_ALL"] = start.Environment["LANG"] = locale;
            return System.Diagnostics.Process.Start(start)!.Finish();
        }
        Assert.Equal(await Check("C") with { Status = 0 }, await Check("de_DE.UTF-8"));
    }
}
