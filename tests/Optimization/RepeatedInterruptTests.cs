using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Tests.Optimization;

public class RepeatedInterruptTests
{
    [Fact]
    public void An_interrupt_that_the_solver_forgets_is_repeated_and_none_comes_before_the_cancel_or_after_the_solve()
    {
        using var cancel = new CancellationTokenSource();
        using var interrupts = new SemaphoreSlim(0);
        using (new RepeatedInterrupt(() => interrupts.Release(), cancel.Token))
        {
            Assert.Equal(0, interrupts.CurrentCount);
            cancel.Cancel();
            Assert.True(interrupts.Wait(TimeSpan.FromMinutes(1)) && interrupts.Wait(TimeSpan.FromMinutes(1)));
        }
        var atTheEnd = interrupts.CurrentCount;
        Thread.Sleep(100);
        Assert.Equal(atTheEnd, interrupts.CurrentCount);
    }

    /// <summary>A market-split problem (Cornuéjols and Dawande, 1999) of this size keeps branch and bound busy for hours.</summary>
    [Fact]
    public async Task A_cancel_at_any_moment_of_loading_stops_SCIP()
    {
        var random = new Random(1);
        var model = new LinearModel("market split");
        Variable[] chosen = [.. Enumerable.Range(0, 70).Select(_ => model.Binary("chosen"))];
        for (var row = 0; row < 8; row++)
        {
            var sizes = Array.ConvertAll(chosen, _ => random.Next(100));
            model.Require("half of each product", chosen.Zip(sizes).Aggregate((Expr)0, (sum, item) => sum + item.Second * item.First) == sizes.Sum() / 2);
        }

        for (var delay = 0; delay < 30; delay++)
        {
            using var cancel = new CancellationTokenSource(delay);
            var solve = Task.Run(() => IntegerSolver.TrySolve(model, new(Gap: 0, Seconds: 600, cancel.Token)));
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => solve.WaitAsync(TimeSpan.FromMinutes(2)));
        }
    }
}
