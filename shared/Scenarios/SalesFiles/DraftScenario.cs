using System.Globalization;
using System.Text;
using SupplyChainAgents.Scenarios.Deals;
using SupplyChainAgents.Scenarios.Reading;
using static SupplyChainAgents.Scenarios.SalesFiles.ColumnProposal;

namespace SupplyChainAgents.Scenarios.SalesFiles;

/// <summary>Writes the commented scenario for a sales file. No comment holds the user's text.</summary>
internal sealed class DraftScenario
{
    private const int CommentColumn = 34, Replications = 8, WeeksInYear = 52;

    private readonly StringBuilder _text = new();
    private readonly List<(string Path, Node Value)> _assumed = [];

    public static string Write(SalesFile file, SalesReading reading, Question[] questions)
    {
        var draft = new DraftScenario();
        draft.Heading(file, reading);
        var isWide = reading.Proposal.ShopColumns.Length > 0;
        if (!isWide)
            draft.Sales(reading);
        draft.Line();
        draft.Answers(questions, party: "");
        draft.Assume("unmet", new Scalar(default, "lost"), "a customer who finds no stock is lost; or backordered");
        draft.Line("\nvendor:");
        draft.Line($"  name: {Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? "Supplier" : $"Supplier {n}").First(name => !reading.Shops.Contains(name))}");
        draft.Answers(questions, party: "vendor.");
        draft.Line("\neach_buyer:", "for every shop and product; buyers and products can differ from it");
        draft.Answers(questions, party: "each_buyer.");
        if (isWide)
            draft.Shops(reading);
        draft.Line("\n# Results name each of these as assumed, for as long as it has this value. Delete a line to confirm one.\nassumed:");
        draft._assumed.ForEach(assumed => draft.Line($"  {assumed.Path}: {Yaml(assumed.Value)}"));
        return draft._text.ToString();
    }

    /// <summary>On one line. Text is quoted unless it is plainly a word.</summary>
    public static string Yaml(Node node) => node switch
    {
        Sequence list => $"[{string.Join(", ", list.Items.Select(Yaml))}]",
        Mapping keys => $"{{{string.Join(", ", keys.Entries.Select(entry => $"{Yaml(Text(entry.Key))}: {Yaml(entry.Value)}"))}}}",
        Scalar { Quoted: false, Number: not null } number => number.Text,
        Scalar { Text: [var first, ..] word } when char.IsLetter(first) && word != "null" && word.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.') => word,
        _ => $"\"{string.Concat(((Scalar)node).Text.Select(Escaped))}\"",
    };

    private static string Escaped(char letter) => letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? $"\\u{(int)letter:x4}" : letter.ToString();

    /// <summary>A whole year teaches the seasons, if enough is left to count.</summary>
    private static int WarmUp(int periods, double inYear) => periods >= 1.75 * inYear ? (int)Math.Round(inYear) : periods / 4;

    private void Heading(SalesFile file, SalesReading reading)
    {
        var calendar = reading.Calendar;
        Line("# What would shared demand, VMI, consignment or CPFR be worth on these sales?");
        Line("# Check each line marked \"guessed\", and put your own figure into each marked \"assumed\". Then: sca run THIS_FILE");
        foreach (var remark in reading.Remarks)
            Line($"# {remark}");
        if (Question.HoldsMoney(reading))
            Line($"# {Question.MoneyRemark}");
        Line("version: 1\nmodel: replenishment");
        Line($"name: {Yaml(Text(string.Concat(file.FileName.Split('/', '\\')[^1].Where(letter => !char.IsControl(letter)))))}");
        foreach (var key in Question.LabelKeys.Where(key => file.Given.GetValueOrDefault(key, "").Length > 0))
            Line($"{key}: {Yaml(Text(file.Given[key]))}");
        if (reading.IsCutShort || reading.Proposal.ShopColumns.Length > 0)
            Line($"periods: {calendar.Periods}");
        if (calendar.PeriodsInYear is null)
            Assume("periods_per_year", DealTerms.Number(WeeksInYear), "weeks");
        Line($"warm_up: {WarmUp(calendar.Periods, calendar.PeriodsInYear ?? WeeksInYear)}", "these first periods are learned from, but not counted");
        Line($"replications: {Replications}", "history as it happened, and others like it");
    }

    private void Sales(SalesReading reading)
    {
        Line("\nsales:");
        foreach (var (key, _, value) in reading.Keys.Entries)
        {
            var isGuess = key != "file" && !reading.Proposal.IsGiven(key);
            Line($"  {key}: {Yaml(value)}", isGuess ? "guessed" : null);
            if (isGuess && (key == "sheet" || key.EndsWith("column", StringComparison.Ordinal)))
                _assumed.Add((Prefix + key, value));
        }
    }

    private void Shops(SalesReading reading)
    {
        Line("\nbuyers:", reading.Proposal.IsGiven("column") ? null : "guessed: each column is a shop");
        foreach (var shop in reading.Proposal.ShopColumns)
            Line($"  - {{name: {Yaml(Text(shop))}, demand: {Yaml(reading.Keys.With("column", Text(shop)))}}}");
    }

    /// <param name="party">The start of their paths; empty for the top level.</param>
    private void Answers(Question[] questions, string party)
    {
        foreach (var question in questions.Where(question => question.Key[..(question.Key.IndexOf('.') + 1)] == party))
        {
            var asked = question.Unit == "periods" ? $"{question.Text} In periods." : question.Text;
            if (question.IsAssumed)
                Assume(question.Key, DealTerms.Number(question.Value), asked);
            else
                Line(Assignment(question.Key, DealTerms.Number(question.Value)), asked);
        }
    }

    private void Assume(string path, Node value, string meaning)
    {
        Line(Assignment(path, value), $"assumed: {meaning}");
        _assumed.Add((path, value));
    }

    private static string Assignment(string path, Node value) => $"{(path.Contains('.') ? "  " : "")}{path.Split('.')[^1]}: {Yaml(value)}";

    private void Line(string text = "", string? comment = null)
    {
        var width = text.Length - text.LastIndexOf('\n') - 1;
        _text.Append(CultureInfo.InvariantCulture, $"{text}{(comment is null ? "" : $"{new string(' ', Math.Max(1, CommentColumn - width))}# {comment}")}\n");
    }
}
