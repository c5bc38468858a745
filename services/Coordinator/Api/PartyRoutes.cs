using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using SupplyChainAgents.Coordinator.Deals;
using SupplyChainAgents.Coordinator.PartyViews;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Coordinator.Api;

/// <summary>The routes for one party's view. They are the only ones that a party's own key opens.</summary>
internal static class PartyRoutes
{
    /// <summary>Under this, a request's items hold the party whose key it brought.</summary>
    public const string Caller = "party";

    private static readonly object Mark = new();

    public static bool IsOneOfThem(HttpContext context) => context.GetEndpoint()?.Metadata.Contains(Mark) ?? false;

    public static void Map(RouteGroupBuilder api, RunService runs)
    {
        api.MapGet("/views", (HttpContext context) =>
            {
                var party = PartyOf(context);
                return runs.Store.Newest(int.MaxValue).Where(row => PartyView.Exists(runs.Store, row, party)).Select(RunInfo.Of).ToList();
            })
            .WithSummary("The finished runs in which the party ?for= takes part")
            .WithMetadata(Mark);

        api.MapGet("/runs/{run}/view/{file}", (string run, string file, HttpContext context) =>
            {
                var party = PartyOf(context);
                var row = context.Items[Caller] is null ? runs.Resolve(run) : OwnRun(runs.Store, run, party);
                context.Response.ContentType = DealFiles.ContentType(file);
                if (PartyFiles.Names.Contains(file))
                    context.Response.Headers.ContentDisposition = $"attachment; filename=\"{file}\"";
                return runs.ExportFor(party, row.Id, file, context.Response.Body, context.RequestAborted);
            })
            .WithSummary($"One of {string.Join(", ", PartyFiles.Names)}, with only what the party ?for= may see")
            .WithMetadata(Mark);
    }

    private static string PartyOf(HttpContext context) => (context.Items[Caller] as string, (string?)context.Request.Query["for"]) switch
    {
        ({ } own, var asked) when asked is null || asked == own => own,
        ({ } own, _) => throw new RefusedException(Refusal.NotFound, $"This key sees only the view of {own}."),
        (_, var asked) => asked ?? throw new InputException(new("request"), "for", "name the party, as in ?for=S1"),
    };

    /// <summary>The whole id is needed, and others' runs look like none, so that nothing shows which exist.</summary>
    private static RunRow OwnRun(RunStore store, string run, string party) =>
        run.All(char.IsAsciiLetterOrDigit) && store.Find(run) is { } row && PartyView.Exists(store, row, party)
            ? row
            : throw new RefusedException(Refusal.NotFound, $"{party} has no finished run with this id.");
}
