using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using SupplyChainAgents.Coordinator.Deals;
using SupplyChainAgents.Coordinator.Exports;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;

namespace SupplyChainAgents.Coordinator.Api;

/// <summary>The routes under <c>/runs</c>.</summary>
internal static class RunRoutes
{
    public static void Map(RouteGroupBuilder routes, RunService runs, CancellationToken stopping)
    {
        routes.MapPost("", async (RunRequest request, CancellationToken cancellation) =>
            {
                var run = await runs.Submit(request, cancellation);
                return TypedResults.Accepted($"{ApiServer.Prefix}/runs/{run.Run}", run);
            })
            .WithSummary("Start a run. Tables travel in the request, in base64")
            .Produces<ApiError>(StatusCodes.Status400BadRequest)
            .Produces<ApiError>(StatusCodes.Status413PayloadTooLarge)
            .Produces<ApiError>(StatusCodes.Status429TooManyRequests);

        routes.MapGet("", (int? last, CancellationToken cancellation) => runs.List(last ?? int.MaxValue, cancellation)).WithSummary("The runs, newest first");
        routes.MapGet("/{run}", runs.Find).WithSummary("A run's status and progress");
        routes.MapGet("/{run}/request", runs.Request).WithSummary("The scenario, tables and options as they were submitted");
        routes.MapPost("/{run}/cancel", runs.Cancel).WithSummary("Stop a run, keeping what has finished");
        routes.MapPost("/{run}/resume", runs.Resume).WithSummary("Finish a stopped run");

        routes.MapDelete("/{run}", async (string run, CancellationToken cancellation) =>
        {
            await runs.Delete(run, cancellation);
            return TypedResults.NoContent();
        }).WithSummary("Remove a run for good");

        routes.MapGet("/{run}/progress", (string run) => TypedResults.ServerSentEvents(Changes(runs, runs.Resolve(run).Id, stopping)))
            .WithSummary("The run's status at every change until it ends, as server-sent events");

        routes.MapGet("/{run}/results", (string run, HttpContext context) => Send(runs, run, RunFiles.Results, context))
            .WithSummary("The results of a finished run")
            .Produces<RunResults>();

        routes.MapGet("/{run}/files/{file}", (string run, string file, HttpContext context) =>
        {
            if (RunFiles.Names.Contains(file) || file is DealFiles.Scenario or DealFiles.TermSheet)
                context.Response.Headers.ContentDisposition = $"attachment; filename=\"{file}\"";
            return Send(runs, run, file, context);
        }).WithSummary($"One of {string.Join(", ", RunFiles.Names)}; for a search also {DealFiles.Scenario}, its tables and {DealFiles.TermSheet}");
    }

    public static void MapDeals(RouteGroupBuilder api, RunService runs) => api
        .MapPost("/deals", async (RunRequest request, CancellationToken cancellation) =>
        {
            var run = await runs.Submit(request with { Deal = request.Deal ?? new() }, cancellation);
            return TypedResults.Accepted($"{ApiServer.Prefix}/runs/{run.Run}", run);
        })
        .WithSummary("Start a search for terms. It is followed, stopped and read like any run")
        .Produces<ApiError>(StatusCodes.Status400BadRequest);

    private static Task Send(RunService runs, string run, string file, HttpContext context)
    {
        context.Response.ContentType = DealFiles.ContentType(file);
        return runs.Export(run, file, context.Response.Body, context.RequestAborted);
    }

    private static async IAsyncEnumerable<RunInfo> Changes(
        RunService runs, string run, CancellationToken stopping, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        for (RunInfo? last = null; !stopping.IsCancellationRequested; await Task.Delay(100, cancellation))
        {
            var now = await runs.Find(run, cancellation);
            if (now != last)
                yield return last = now;
            if (now.Status != RunStatus.Running)
                yield break;
        }
    }
}
