using System.Data.Common;
using System.Text.Json;
using Dapper;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Coordinator.Storage;

/// <summary>What the plays of a run came to, and the messages behind them. Writing the same thing twice changes nothing.</summary>
internal sealed class OutcomeStore(Func<DbConnection> open)
{
    public void Add(Job job, string policy, IEnumerable<(int Instance, Outcome Outcome)> outcomes, Func<int, bool> keepsPlan)
    {
        var rows = outcomes.Select(play => new OutcomeRow
        {
            Run = job.Run,
            Instance = play.Instance,
            Policy = policy,
            Outcome = JsonSerializer.Serialize(play.Outcome, Wire.Json),
            Plan = keepsPlan(play.Instance) ? StoredPlan.Write(play.Outcome.Plan) : null,
        }).ToList();
        Write(job, transaction =>
        {
            var added = transaction.Connection!.Execute(
                "INSERT INTO outcomes (run, instance, policy, outcome, plan) VALUES (@Run, @Instance, @Policy, @Outcome, @Plan) ON CONFLICT DO NOTHING",
                rows,
                transaction);
            transaction.Connection!.Execute("UPDATE runs SET plays_done = plays_done + @added WHERE id = @Run", new { added, job.Run }, transaction);
        });
    }

    public void AddMessages(Job job, string policy, string sender, LogEntry[] entries) => Write(job, transaction => transaction.Connection!.Execute(
        """
        INSERT INTO messages (run, instance, policy, clock, sender, number, receiver, kind, period, body)
        VALUES (@Run, @Instance, @Policy, @Clock, @Sender, @Number, @Receiver, @Kind, @Period, @Body) ON CONFLICT DO NOTHING
        """,
        entries.Select(entry => new MessageRow
        {
            Run = job.Run,
            Instance = entry.Play,
            Policy = policy,
            Clock = entry.Clock,
            Sender = sender,
            Number = entry.Number,
            Receiver = entry.To,
            Kind = entry.Kind,
            Period = entry.Period,
            Body = entry.Body?.GetRawText(),
        }),
        transaction));

    /// <summary>Each instance in turn with its outcomes by policy. Only one instance is in memory at a time.</summary>
    public IEnumerable<(int Instance, Dictionary<string, Outcome> ByPolicy)> Read(string run)
    {
        var (instance, byPolicy) = (0, new Dictionary<string, Outcome>());
        foreach (var row in Stream<OutcomeRow>("SELECT run, instance, policy, outcome FROM outcomes WHERE run = @run ORDER BY instance", new { run }))
        {
            if (row.Instance != instance && byPolicy.Count > 0)
            {
                yield return (instance, byPolicy);
                byPolicy = [];
            }
            instance = row.Instance;
            byPolicy[row.Policy] = JsonSerializer.Deserialize<Outcome>(row.Outcome, Wire.Json)!;
        }
        if (byPolicy.Count > 0)
            yield return (instance, byPolicy);
    }

    public PlanLine[] Plan(string run, int instance, string policy) =>
        Stream<string?>("SELECT plan FROM outcomes WHERE run = @run AND instance = @instance AND policy = @policy", new { run, instance, policy })
            .SingleOrDefault() is { } text ? StoredPlan.Read(text) : [];

    /// <summary>Sorted here and not by the database, whose collation would order the senders its own way.</summary>
    public IEnumerable<MessageRow> Messages(string run, int instance, string policy) =>
        Stream<MessageRow>("SELECT * FROM messages WHERE run = @run AND instance = @instance AND policy = @policy", new { run, instance, policy })
            .OrderBy(message => message.Clock).ThenBy(message => message.Sender, StringComparer.Ordinal).ThenBy(message => message.Number);

    private void Write(Job job, Action<DbTransaction> write)
    {
        using var connection = open();
        using var transaction = connection.BeginTransaction();
        if (RunStore.Hold(transaction, job.Run, job.Attempt))
            write(transaction);
        transaction.Commit();
    }

    private IEnumerable<T> Stream<T>(string sql, object values)
    {
        using var connection = open();
        foreach (var row in connection.Query<T>(sql, values, buffered: false))
            yield return row;
    }
}
