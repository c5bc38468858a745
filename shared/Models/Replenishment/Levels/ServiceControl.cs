using SupplyChainAgents.Contracts.Replenishment;

namespace SupplyChainAgents.Models.Replenishment.Levels;

/// <summary>
/// Steers a party towards one fill-rate target. The formula behind a level is only as good as the forecast, so the party also keeps count of
/// how far its shortages have run ahead of what the target allows, and aims higher or lower for it. All policies thereby end near the same
/// service, and their costs can be compared.
/// </summary>
/// <param name="Products">Those that have this target. They are judged together.</param>
internal sealed record ServiceControl(double Target, int[] Products)
{
    /// <summary>One who aims at the very target misses it every other time.</summary>
    private const double ShareOfAllowance = 0.8;

    /// <summary>It aims at between these multiples of that shortage.</summary>
    private const double Boldest = 3, MostCareful = 0.1;

    /// <summary>A debt is forgiven only beyond this many times the one that makes it most careful, as after a supplier's long failure.</summary>
    private const double LargestDebt = 3;

    /// <summary>A debt of this many periods' allowance makes it aim at about a third of the shortage.</summary>
    private const double Patience = 16;

    /// <summary>How fast its care may change in a period, so that one shortage does not set off a wave of orders.</summary>
    private const double MostChange = 0.06;

    public int Periods { get; set; }

    /// <summary>The shortage that a usual period allows.</summary>
    public double Allowance { get; set; }

    /// <summary>The shortage so far beyond the allowance.</summary>
    public double Debt { get; set; }

    /// <summary>It aims at e to the minus this of the shortage that is allowed.</summary>
    public double Care { get; set; }

    /// <summary>Grows with experience, so that a long run is not jolted by each shortage.</summary>
    private double Scale => Allowance * (Patience + Periods / 30.0);

    public static ServiceControl[] For(Item[] items) =>
    [
        .. Enumerable.Range(0, items.Length)
            .Where(p => items[p] is { IsCarried: true, FillRate: not null })
            .GroupBy(p => items[p].FillRate!.Value)
            .Select(alike => new ServiceControl(alike.Key, [.. alike])),
    ];

    /// <summary>The share of demand that levels are to leave unserved.</summary>
    public double ShortShare() => Math.Min(1 - Target / 2, ShareOfAllowance * (1 - Target) * Math.Exp(-Care));

    /// <param name="shortage">What is lost or waiting as the period ends.</param>
    public void Observe(double[] demand, double[] shortage)
    {
        double asked = 0, unserved = 0;
        foreach (var p in Products)
        {
            asked += demand[p];
            unserved += Math.Min(demand[p], shortage[p]);
        }
        if (Periods == 0 && asked == 0)
            return;
        var allowed = ShareOfAllowance * (1 - Target) * asked;
        Allowance += (allowed - Allowance) / Math.Min(++Periods, 50);
        Debt = Math.Clamp(Debt + unserved - allowed, -Scale * Math.Log(Boldest), -Scale * Math.Log(MostCareful) * LargestDebt);
        if (Scale > 0)
            Care += Math.Clamp(Math.Min(Debt / Scale, -Math.Log(MostCareful)) - Care, -MostChange, MostChange);
    }
}
