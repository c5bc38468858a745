namespace SupplyChainAgents.Contracts;

/// <summary>A slice of a large parcel's JSON. It is the only letter of a parcel with the same job, addresses and sequence number.</summary>
/// <param name="Number">From 1 to <paramref name="Count"/>.</param>
/// <param name="Digest">The SHA-256 of the whole, in lower-case hexadecimal.</param>
public sealed record ParcelPart(int Number, int Count, string Digest, byte[] Bytes) : Message;
