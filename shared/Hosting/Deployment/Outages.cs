using Microsoft.Extensions.Logging;
using Npgsql;
using Polly;

namespace SupplyChainAgents.Hosting.Deployment;

/// <summary>A server cannot be used for now, and trying again later may work.</summary>
internal sealed class OutageException(string server, Exception cause) : Exception($"{server} cannot be used: {cause.GetBaseException().Message}", cause);

/// <summary>The retry policy: an outage of the broker or the database is waited out however long it lasts, and nothing else is tried twice.</summary>
public sealed class Outages(ILogger<Outages> log)
{
    private readonly ResiliencePipeline _retries = new ResiliencePipelineBuilder().AddRetry(new()
    {
        ShouldHandle = attempt => ValueTask.FromResult(attempt.Outcome.Exception is { } error && IsOutage(error)),
        MaxRetryAttempts = int.MaxValue,
        BackoffType = DelayBackoffType.Linear,
        Delay = TimeSpan.FromMilliseconds(100),
        MaxDelay = TimeSpan.FromSeconds(2),
        UseJitter = true,
        OnRetry = attempt =>
        {
            if (attempt.AttemptNumber % 30 == 0)
                log.LogWarning("Waiting for a server: {Cause}", attempt.Outcome.Exception!.Message);
            return default;
        },
    }).Build();

    public static bool IsOutage(Exception error) => error switch
    {
        // A standby that has not been promoted yet is read-only.
        PostgresException refusal => refusal.IsTransient || refusal.SqlState is PostgresErrorCodes.ReadOnlySqlTransaction or PostgresErrorCodes.QueryCanceled,
        _ => error is NpgsqlException or OutageException,
    };

    internal async Task<T> Retry<T>(Func<Task<T>> action, CancellationToken cancellation) =>
        await _retries.ExecuteAsync(async _ => await action(), cancellation);

    internal async Task Retry(Func<Task> action, CancellationToken cancellation) => await _retries.ExecuteAsync(async _ => await action(), cancellation);
}
