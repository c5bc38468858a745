namespace SupplyChainAgents.Models;

/// <summary>
/// Marks a property of an agent's state whose value is never changed in place, such as limits agreed for the whole run. A deployed agent
/// stores the value once, and again only if the property is given another one. A property whose type is a brief needs no mark.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class FixedAttribute : Attribute;
