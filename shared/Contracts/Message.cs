namespace SupplyChainAgents.Contracts;

/// <summary>
/// Something one party tells another. On the wire its kind is its folder and name, such as <c>ChipSupply.PlaceOrders</c>,
/// and its fields are in snake case. A field named <c>Period</c> counts from 1 and places the message in the log.
/// </summary>
public abstract record Message;

/// <summary>The coordinator's first message to a party: that party's own part of the scenario.</summary>
public abstract record Brief : Message;

/// <summary>Says in plain words what the receiver of a message learns. The disclosure table is made from these.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class DisclosesAttribute(string what) : Attribute
{
    public string What { get; } = what;
}
