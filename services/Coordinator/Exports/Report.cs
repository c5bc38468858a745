using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Web;

namespace SupplyChainAgents.Coordinator.Exports;

/// <summary>Chooses what of a run goes into <c>report.html</c>.</summary>
internal static class Report
{
    /// <summary>Points keep their plans, in order, until the report holds this many values or points.</summary>
    private const int MostPlanValues = 100_000, MostPlanPoints = 100;

    /// <summary>Even the first point keeps only the plans that fit in this many values, its best policy's before the others.</summary>
    private const int MostValuesOfPoint = 2_000_000;

    private const int MostPlainAnswers = 50;

    public static Task Write(LoadedRun run, RunResults results, OutcomeStore store, Stream output, CancellationToken cancellation)
    {
        var answers = results.Points.Take(MostPlainAnswers).Select((point, index) => (results.Points.Count > 1 ? $"Point {index + 1}: " : "") + point.Answer);
        var tableNames = run.Request.Scenario.Tables.ToDictionary(table => table.Key, _ => Array.Empty<byte>());
        var request = run.Request with { Scenario = run.Request.Scenario with { Tables = tableNames } };
        var shown = new { Info = RunInfo.Of(run.Row), Results = results, Request = request, Plans = Plans(run, results, store) };
        return ReportPage.Write(results.Name ?? results.Model, answers, shown, output, cancellation);
    }

    private static List<Dictionary<string, PlanLine[]>> Plans(LoadedRun run, RunResults results, OutcomeStore store)
    {
        var plans = new List<Dictionary<string, PlanLine[]>>();
        for (var values = 0; plans.Count < Math.Min(run.Study.PointCount, MostPlanPoints) && values < MostPlanValues;)
        {
            var instance = plans.Count * run.Study.Replications;
            var best = results.Points[plans.Count].Best;
            var before = values;
            plans.Add([]);
            foreach (var policy in run.Study.Policies.OrderBy(policy => policy != best))
            {
                var plan = store.Plan(run.Row.Id, instance, policy);
                values += plan.Sum(line => line.Values.Length);
                if (values - before > MostValuesOfPoint)
                    break;
                plans[^1][policy] = plan;
            }
        }
        return plans;
    }
}
