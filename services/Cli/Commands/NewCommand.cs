using System.CommandLine;
using SupplyChainAgents.Cli.Output;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Scenarios.SalesFiles;

namespace SupplyChainAgents.Cli.Commands;

/// <summary>Prints a scenario to start from: a model's starter, or one that fits the user's sales file.</summary>
internal static class NewCommand
{
    private const string None = "none", SalesModel = "replenishment";

    public static Command Create(Terminal terminal)
    {
        var model = new Argument<string?>("MODEL")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description = string.Join('\n', ModelFormat.All.Select(format => $"{format.Name}: {format.Summary}")),
        };
        var from = new Option<string>("--from") { HelpName = "FILE", Description = "A CSV file or workbook of sales, to print a replenishment scenario for" };
        var set = new Option<string[]>("--set")
        {
            HelpName = "PATH=VALUE",
            Description = "With --from: a figure in place of an assumed one, such as vendor.price=7, or a key of the table, such as sales.decimal=comma",
        };
        var keys = new Dictionary<string, Option<string>>
        {
            ["sales.date_column"] = Column("--date-column", "the dates"),
            ["sales.column"] = Column("--quantity-column", "the quantities, or * if each shop has its own"),
            ["sales.buyer_column"] = Column("--shop-column", $"the shops, or {None}"),
            ["sales.product_column"] = Column("--product-column", $"the products, or {None}"),
            ["sales.per"] = new("--per") { HelpName = "LENGTH", Description = $"With --from: day, week, month, quarter or year; {None} keeps the file's own periods" },
            ["sales.sheet"] = new("--sheet") { HelpName = "NAME", Description = "With --from: the sheet of the workbook" },
        };
        var command = new Command("new", "Print a commented scenario that runs as it is: a model's starter, or one for your sales file") { model, from };
        foreach (var option in keys.Values)
            command.Add(option);
        command.Add(set);
        command.SetAction(parsed =>
        {
            var given = Given(parsed, keys, parsed.GetValue(set) ?? []);
            var name = parsed.GetValue(model);
            if (parsed.GetValue(from) is { } path)
                PrintFor(path, name, given, terminal);
            else if (name is null || given.Count > 0)
                throw Wrong($"name your sales file with --from FILE{(name is null ? $", or a model: {string.Join(", ", ModelFormat.All.Select(format => format.Name))}" : "; the other options need it")}");
            else
                terminal.Output.Write(ModelFormat.Named(name, new("sca new")).Starter);
        });
        return command;
    }

    private static Option<string> Column(string name, string holds) => new(name) { HelpName = "HEADING", Description = $"With --from: the column of {holds}" };

    private static InputException Wrong(string message) => new(new("sca new"), "", message);

    private static Dictionary<string, string> Given(ParseResult parsed, Dictionary<string, Option<string>> keys, string[] assignments)
    {
        var given = new Dictionary<string, string>();
        foreach (var (key, option) in keys)
        {
            if (parsed.GetValue(option) is { } value)
                given[key] = value == None ? "" : value;
        }
        foreach (var assignment in assignments)
        {
            if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var value])
                throw Wrong($"write --set {assignment} as PATH=VALUE, such as vendor.price=7");
            given[key] = value;
        }
        return given;
    }

    private static void PrintFor(string path, string? model, Dictionary<string, string> given, Terminal terminal)
    {
        if (model is not (null or SalesModel))
            throw Wrong($"--from makes a {SalesModel} scenario, not one of {model}; leave the model out");
        var content = ScenarioFile.LoadTable(path);
        // The whole path, because the scenario may be saved anywhere.
        var survey = SalesSurvey.Of(new(Path.GetFullPath(path), content) { Given = given });
        if (survey.Scenario is null)
        {
            var columns = survey.Keys.Where(key => key.Key != "file").Select(key => $"{key.Key} {key.Value}").DefaultIfEmpty("none");
            terminal.Warn($"Keys tried: {string.Join(", ", columns)}. To give or change one, add --set sales.KEY=VALUE.");
            throw new InputException(survey.Errors);
        }
        terminal.Output.Write(survey.Scenario);
        terminal.Warn($"Read {survey.RowCount:N0} rows as {Figures.Count(survey.Shops, "shop")} and {Figures.Count(survey.Products, "product")} "
            + $"over {Figures.Count(survey.Sold.Count, "period")}, with {survey.Sold.Sum():#,0.##} sold in all.");
        foreach (var warning in survey.Warnings)
            terminal.Warn(warning);
    }
}
