using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>
/// One family's production against its machines and its needs. Only the rule on capacity is the paper's, (22). The others cut off no
/// schedule, but without them the linear relaxation runs a fraction of a machine on every family every day, and bounds nothing.
/// </summary>
/// <remarks>
/// The cuts are the (l, S) inequalities of lot sizing. If no machine is ready for the family in period t and none sets up for it until
/// some later period, all that is needed in between and not excused must have been made before t. Once one has, a period asks for nothing more.
/// </remarks>
internal sealed class FamilyBlock
{
    private readonly LinearModel _model;
    private readonly MachineBlock _machines;
    private readonly int _family;

    /// <summary>About the wait for the family's next turn on a machine. Longer cuts would seldom bind.</summary>
    private readonly int _reach;

    /// <param name="needed">See <see cref="FamilyLoad.Needed"/>.</param>
    /// <param name="excused">By period, what the plan does without.</param>
    /// <param name="recurring">By period, the part of that which is wanted again in the next.</param>
    public FamilyBlock(LinearModel model, VendorData vendor, MachineBlock machines, int f, double[] needed, Expr[] made, Variable[] excused, Expr[] recurring)
    {
        _model = model;
        _machines = machines;
        _family = f;
        _reach = 1 + (int)Math.Ceiling((double)vendor.Families.Length / vendor.Machines.Length);
        Ahead = model.PerPeriod("made ahead of need", needed.Length);
        for (var t = 0; t < needed.Length; t++)
        {
            var before = t == 0 ? (Expr)0 : Ahead[t - 1];
            model.Require("production and setups stay within capacity", vendor.Families[f].UnitHours() * made[t] <= machines.Hours(f, t));
            var wantedAgain = t == 0 ? 0 : recurring[t - 1];
            model.Require("what is made meets a need or is ahead of it", before + made[t] + excused[t] == needed[t] + wantedAgain + Ahead[t]);
            RequireUntilNextRun(before, t, needed, excused);
        }
    }

    /// <summary>By period, what has been made and is not needed yet.</summary>
    public Variable[] Ahead { get; }

    /// <summary>Makes the stock with which period <paramref name="t"/> opens last until a machine next runs the family.</summary>
    public void RequireUntilNextRun(Expr stock, int t, double[] needed, Expr[] excused)
    {
        var hasRun = _machines.Ready(_family, t);
        Expr uncovered = 0;
        for (var last = t; last < Math.Min(needed.Length, t + _reach); last++)
        {
            hasRun += last > t ? _machines.Setups(_family, last) : 0;
            uncovered += needed[last] * (1 - hasRun) - excused[last];
            if (needed[last] > 0)
                _model.Require("needs before a family's next run are made ahead", stock >= uncovered);
        }
    }
}
