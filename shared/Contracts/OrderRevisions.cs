namespace SupplyChainAgents.Contracts;

/// <summary>How much the orders between two parties have changed from one plan to the next, over the periods that both plans cover.</summary>
/// <param name="Changed">The sum of all changes, up or down.</param>
/// <param name="Planned">The sum of the quantities, as the mean of the two plans.</param>
public sealed record OrderRevisions(double Changed, double Planned);
