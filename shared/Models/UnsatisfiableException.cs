namespace SupplyChainAgents.Models;

/// <summary>The scenario is well formed but asks for something impossible. The message names the key to change.</summary>
public sealed class UnsatisfiableException(string message) : Exception(message);
