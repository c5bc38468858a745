using Spectre.Console;

namespace SupplyChainAgents.Cli;

/// <summary>The command's two output streams.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    private const int UsualColumns = 80;

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>What a table may fill.</summary>
    public int Columns => OutputIsScreen ? Math.Max(UsualColumns, Drawing().Profile.Width) : UsualColumns;

    /// <summary>Users' text must not be able to move the cursor or recolour the terminal.</summary>
    public static string Plain(string text) => string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? '\uFFFD' : letter));

    public void Say(string line = "") => Output.WriteLine(Plain(line));

    /// <summary>Says a paragraph in lines of at most 80 columns.</summary>
    public void Wrap(string text, string bullet = "")
    {
        var line = bullet;
        foreach (var word in text.Split(' '))
        {
            if (line.Length > bullet.Length && line.Length + word.Length > UsualColumns)
            {
                Say(line.TrimEnd());
                line = new(' ', bullet.Length);
            }
            line += word + " ";
        }
        Say(line.TrimEnd());
    }

    public void Warn(string line) => Error.WriteLine(Plain(line));

    public IAnsiConsole Drawing(bool onError = false)
    {
        var isScreen = onError ? ErrorIsScreen : OutputIsScreen;
        var colours = isScreen && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        var console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(onError ? Error : Output),
            Ansi = isScreen && (colours || onError) ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = colours ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = isScreen ? InteractionSupport.Yes : InteractionSupport.No,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        if (!isScreen)
            console.Profile.Width = 1000;
        return console;
    }
}
