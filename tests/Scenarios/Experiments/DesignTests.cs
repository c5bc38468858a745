using SupplyChainAgents.Models.ChipSupply;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Scenarios.Experiments;

public class DesignTests
{
    private static readonly string Experiment = Repository.CoteNord.Replace("{mean: 50, cv: 0.2}", "{mean: $paper, cv: $cv}") + """
        parameters: {cv: 0.2, paper: 10}
        variants: {low: {paper: 10}, high: {paper: 150, sawmills.*.capacity: 7}}
        sweep: {cv: {from: 0.05, to: 0.15, step: 0.05}, horizon: [5, 10]}
        """;

    private static Study Load(params string[] set) => Study.Load(Chain.Request(Experiment, set).Scenario);

    [Fact]
    public void Points_are_variants_then_sweep_keys_with_the_last_changing_fastest()
    {
        var study = Load();
        var expected =
            from variant in new[] { (Name: "low", Paper: 10), (Name: "high", Paper: 150) }
            from cv in (string[])["0.05", "0.1", "0.15"]
            from horizon in (int[])[5, 10]
            select $$"""{{variant.Name}} {"cv":{{cv}},"paper":{{variant.Paper}},"horizon":{{horizon}}}""";

        Assert.Equal(expected, Enumerable.Range(0, study.PointCount).Select(study.PointAt).Select(point => $"{point.Variant} {point.Parameters.ToJsonString()}"));
        var last = (ChipScenario)study.Instance(11);
        Assert.Equal((10, 150, 7), (last.Horizon, last.PaperMill.Means.PaperDemand, last.Sawmills[1].Capacity[0]));
    }

    [Fact]
    public void Set_beats_a_variant_and_pins_a_swept_key()
    {
        var study = Load("cv=0.3", "paper=77");
        Assert.Equal(4, study.PointCount);
        Assert.All(Enumerable.Range(0, 4).Select(study.PointAt), point => Assert.Equal((0.3, 77), ((double)point.Parameters["cv"]!, (double)point.Parameters["paper"]!)));
    }

    [Fact]
    public void Every_point_meets_the_same_draws()
    {
        var study = Load("replications=2");
        double[] Demand(int instance) => ((ChipScenario)study.Instance(instance)).Sawmills[0].LumberDemand;
        Assert.Equal(Demand(1), Demand(23));
        Assert.NotEqual(Demand(0), Demand(1));
    }

    [Theory]
    [InlineData("sweep.cv={from: 0, to: 1, step: 0}", "never lead")]
    [InlineData("sweep.cv={from: 0, to: 1, step: 1e-9}", "limit on points")]
    [InlineData("sweep={cv: {from: 0, to: 1, step: 0.001}, horizon: {from: 1, to: 1000, step: 1}}", "2,002,000 points")]
    [InlineData("replications=1000000", "limit of 5,000,000 runs")]
    [InlineData("sweep.horizon=[5, 0]", "horizon: found 0")]
    [InlineData("sweep.horizn=[5]", "did you mean 'horizon'")]
    [InlineData("sweep.replications=[1, 2]", "holds for the whole experiment")]
    [InlineData("paper_mill.paper_price=$papr", "did you mean 'paper'")]
    [InlineData("variants.low=3", "a variant is")]
    public void A_wrong_design_is_refused_with_its_cause(string set, string says) => Assert.Contains(says, Assert.Throws<InputException>(() => Load(set)).Message);

    [Fact]
    public void A_parameter_that_nothing_uses_is_pointed_out() =>
        Assert.Contains("'spare' changes nothing", Study.Load(Chain.Request(Experiment.Replace("{cv: 0.2,", "{spare: 1, cv: 0.2,")).Scenario).Warnings.Single());
}
