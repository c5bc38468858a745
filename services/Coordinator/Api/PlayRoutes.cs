using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using SupplyChainAgents.Coordinator.Exports;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Api;

/// <summary>One play of a run, as far as it has got: a policy at a point, in the first replication.</summary>
internal static class PlayRoutes
{
    public static void Map(RouteGroupBuilder routes, RunService runs)
    {
        LoadedRun Load(string run) => LoadedRun.Load(runs.Store, runs.Resolve(run));

        routes.MapGet("/outline", (string run) => StudyOutline.Of(Load(run).Study)).WithSummary("The run's parties, policies and size");

        routes.MapGet("/plan", (string run, string policy, int? point) =>
        {
            var loaded = Load(run);
            return runs.Store.Outcomes.Plan(loaded.Row.Id, Instance(loaded.Study, policy, point ?? 1), policy);
        }).WithSummary("What was carried out under a policy, in the first replication of a point");

        routes.MapGet("/messages", async (string run, string policy, int? point, HttpContext context) =>
        {
            var loaded = Load(run);
            var messages = runs.Store.Outcomes.Messages(loaded.Row.Id, Instance(loaded.Study, policy, point ?? 1), policy).ToList();
            context.Response.ContentType = RunFiles.ContentType("messages.jsonl");
            foreach (var message in messages)
                MessageLog.WriteLine(context.Response.BodyWriter, message, loaded.Study.Replications);
            await context.Response.BodyWriter.FlushAsync(context.RequestAborted);
        }).WithSummary("The messages so far under a policy, in the first replication of a point, as in messages.jsonl");
    }

    private static int Instance(Study study, string policy, int point) => study.Policies.Contains(policy) && point >= 1 && point <= study.PointCount
        ? (point - 1) * study.Replications
        : throw new RefusedException(Refusal.NotFound, $"This run has points 1 to {study.PointCount} and the policies {string.Join(", ", study.Policies)}.");
}
