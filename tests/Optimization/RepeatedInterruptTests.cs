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
}
