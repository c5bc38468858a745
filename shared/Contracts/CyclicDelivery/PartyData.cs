namespace SupplyChainAgents.Contracts.CyclicDelivery;

/// <summary>Rates and holding costs are for a year, and the setup time is in years.</summary>
public sealed record VendorData(string Name, double ProductionRate, double SetupCost, double SetupTime, double ReleaseCost, double HoldingCost);

public sealed record BuyerData(string Name, double Demand, double OrderCost, double ReceivingCost, double CapitalCost, double StorageCost);

/// <summary>The only basic periods that may be chosen.</summary>
public sealed record PeriodGrid(double From, double To, double Step);

/// <param name="Schedule">power-of-two, general-integer or equal-shipments.</param>
public sealed record ScheduleRules(string Schedule, int MaxMultiplier, PeriodGrid? Grid);

/// <summary>A buyer is served in every <paramref name="Multiplier"/>th basic period, after <paramref name="Offset"/> periods without.</summary>
public readonly record struct Slot(int Multiplier, int Offset);

/// <param name="BasicPeriod">In years. With equal shipments it is the whole cycle.</param>
/// <param name="Shipments">How many a buyer gets in a period in which it is served; above 1 only with equal shipments.</param>
public sealed record Timetable(double BasicPeriod, double Shipments, Slot[] Slots);
