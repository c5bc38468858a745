using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Deployment;
using static SupplyChainAgents.Hosting.Desks.JobSql;

namespace SupplyChainAgents.Hosting.Desks;

/// <summary>Collects the parts of large parcels, which may reach different replicas in any order, and more than once.</summary>
internal sealed class PartStore(Database database)
{
    private const string OfWhole = $"FROM parcel_parts WHERE {OfJob} AND sender = @sender AND digest = @digest";

    /// <summary>Stores a part. Returns the bytes of all parts if they are complete, unless the whole is answered already.</summary>
    /// <param name="isRedelivered">Then its answer may be stored and not sent, so the whole is returned all the same.</param>
    public async Task<byte[]?> Add(Parcel label, ParcelPart part, bool isRedelivered, CancellationToken cancellation)
    {
        await using var insert = database.Command(
            $"""
            {ShareJob};
            INSERT INTO parcel_parts (run, attempt, batch, sender, digest, number, bytes)
            SELECT @run, @attempt, @batch, @sender, @digest, @number, @bytes WHERE NOT {HasEnded} ON CONFLICT DO NOTHING
            """,
            label);
        insert.Parameters.AddWithValue("digest", part.Digest);
        insert.Parameters.AddWithValue("number", part.Number);
        insert.Parameters.AddWithValue("bytes", part.Bytes);
        await insert.ExecuteNonQueryAsync(cancellation);

        // Only after the commit, so that of two replicas with the last two parts at least one sees both.
        await using var select = database.Command(
            $"""
            SELECT bytes {OfWhole} AND (SELECT count(*) {OfWhole}) = @count AND (@redelivered OR NOT EXISTS (SELECT FROM receipts WHERE {OfParcel}))
            ORDER BY number
            """,
            label);
        select.Parameters.AddWithValue("digest", part.Digest);
        select.Parameters.AddWithValue("count", part.Count);
        select.Parameters.AddWithValue("redelivered", isRedelivered);
        await using var rows = await select.ExecuteReaderAsync(cancellation);
        using var whole = new MemoryStream();
        while (await rows.ReadAsync(cancellation))
            whole.Write(rows.GetFieldValue<byte[]>(0));
        return rows.HasRows ? whole.ToArray() : null;
    }
}
