namespace SupplyChainAgents.Models.Books;

/// <summary>Money that one party pays another for as long as a policy is in force. It changes no plan.</summary>
public sealed record Fee(string Policy, string From, string To, double Amount)
{
    private const string Line = "fee";

    public Outcome PaidIn(Outcome outcome, Goal goal)
    {
        double ChangeFor(Account account) => ((account.Party == To ? Amount : 0) - (account.Party == From ? Amount : 0)) * (goal == Goal.Profit ? 1 : -1);
        Account Paid(Account account) => ChangeFor(account) is var change and not 0
            ? account with { Lines = new(account.Lines) { [Line] = account.Lines.GetValueOrDefault(Line) + change } }
            : account;
        double[] Evenly(double[] course, Account account) => [.. course.Select((total, step) => total + ChangeFor(account) * (step + 1) / course.Length)];

        return outcome with
        {
            Accounts = Array.ConvertAll(outcome.Accounts, Paid),
            MidRun = outcome.MidRun?.Courses is { } courses ? outcome.MidRun with { Courses = [.. courses.Zip(outcome.Accounts, Evenly)] } : outcome.MidRun,
        };
    }
}
