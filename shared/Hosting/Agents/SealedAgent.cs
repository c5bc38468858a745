using System.Security.Cryptography;
using System.Text;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios.Sealed;

namespace SupplyChainAgents.Hosting.Agents;

/// <summary>Plays an ordinary agent on private data: it fills in the coordinator's blank brief, and masks the report.</summary>
/// <param name="secret">Known to every replica of this party's service and to nobody else. It keys the mask.</param>
internal sealed class SealedAgent(Agent agent, PrivateFile file, string secret) : Agent
{
    // Large enough to drown any real profit, and small enough to leave a double a hundredth of a cent.
    private const double MaskRange = 1e12;

    private readonly byte[] _key = SHA256.HashData(Encoding.UTF8.GetBytes($"{secret}\n{file.Text}"));

    internal override Type OpeningType => agent.OpeningType;

    internal override object Open(Message opening, Turn turn)
    {
        // The coordinator checks these too, but a sealed party cannot rely on that.
        if (!turn.Settings.Sealed.Contains(file.Party))
            throw new UnsatisfiableException($"This service plays only {file.Party}, and only where the scenario seals it.");
        if (PolicyOf(opening) is var policy && policy != file.Format.Baseline && policy != Policies.Negotiated)
            throw new UnsatisfiableException($"A sealed party plays only {file.Format.Baseline} and {Policies.Negotiated}.");
        var brief = file.Fill((Brief)opening, turn.Settings.Replication);
        return Seal(new(brief, agent.Open(brief, turn)), turn);
    }

    internal override object Continue(object state, Turn turn)
    {
        var (brief, inner) = turn.Restore<State>(state);
        return Seal(new(brief, agent.Continue(inner, turn)), turn);
    }

    private static string? PolicyOf(Message brief) => brief.GetType().GetProperty("Policy")?.GetValue(brief) as string;

    private State Seal(State state, Turn turn)
    {
        var index = turn.Outgoing.FindIndex(letter => letter.To == Address.Coordinator.Party);
        if (index < 0)
            return state;
        try
        {
            var statement = file.Sealing.StatementOf((Brief)state.Brief, turn.Outgoing[index].Message);
            turn.Outgoing[index] = (Address.Coordinator.Party, statement.Masked(Mask(turn)), null);
            return state;
        }
        catch (BooksException)
        {
            throw new BooksException("the figures are private, but an open run of the same data will show them");
        }
    }

    private double Mask(Turn turn)
    {
        var hash = HMACSHA256.HashData(_key, Encoding.UTF8.GetBytes($"{turn.Job.Run}/{turn.Play}"));
        return MaskRange * (BitConverter.ToInt64(hash) / (double)long.MaxValue);
    }

    internal sealed record State([property: Fixed] Message Brief, object Inner);
}
