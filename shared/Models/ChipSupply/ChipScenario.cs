using SupplyChainAgents.Contracts.ChipSupply;

namespace SupplyChainAgents.Models.ChipSupply;

public static class ChipPolicies
{
    public const string SawmillLed = "sawmill-led";
    public const string PaperMillLed = "paper-mill-led";
    public const string StabilityContract = "stability-contract";
    public const string CentralizedRolling = Policies.CentralizedRolling;
}

/// <summary>One replication, with everybody's data. Only the coordinator holds one.</summary>
/// <param name="Contracts">By sawmill, the bounds given by hand.</param>
public sealed record ChipScenario(int Periods, int Horizon, SawmillData[] Sawmills, ContractBounds?[] Contracts, PaperMillData PaperMill)
{
    public int MaxRounds { get; init; }

    /// <summary>By party, the share by which it inflates its quotes. Honest ones are left out.</summary>
    public IReadOnlyDictionary<string, double> Overstates { get; init; } = new Dictionary<string, double>();

    /// <summary>The side payments need to know what each partner adds.</summary>
    public bool MeasuresContributions { get; init; }

    /// <summary>This many first periods are played but not counted.</summary>
    public int WarmUp { get; init; }

    /// <summary>See <see cref="BriefPaperMill.FrozenPeriods"/>.</summary>
    public int FrozenPeriods { get; init; }

    /// <summary>The sawmills that give no quotes in a negotiation.</summary>
    public string[] Declining { get; init; } = [];

    /// <summary>With the chip prices that hold under a policy.</summary>
    public ChipScenario Under(string policy) => policy != ChipPolicies.StabilityContract
        ? this
        : this with { Sawmills = [.. Sawmills.Zip(Contracts, (sawmill, contract) => sawmill with { ChipPrice = contract?.ChipPrice ?? sawmill.ChipPrice })] };

    public Supplier[] Suppliers =>
        [.. Sawmills.Select((sawmill, i) => new Supplier(sawmill.Name, sawmill.ChipQuality, sawmill.ChipPrice, Contracts[i]))];
}

/// <summary>What all parties carried out.</summary>
public sealed record ChainReport(SawmillReport[] Sawmills, PaperMillReport PaperMill);
