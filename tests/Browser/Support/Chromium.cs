using Microsoft.Playwright;

namespace SupplyChainAgents.Browser.Support;

/// <summary>The Chromium that is installed on this machine. None is ever downloaded.</summary>
internal static class Chromium
{
    public const string Missing = "No Chromium was found on PATH; install it (on Debian: apt-get install chromium) or set SCA_CHROMIUM to its path.";

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private static readonly string[] Offline =
        ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

    public static string? Executable { get; } = Environment.GetEnvironmentVariable("SCA_CHROMIUM") is { Length: > 0 } given
        ? given
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);

    public static Task<IBrowser> Launch(IPlaywright playwright) =>
        playwright.Chromium.LaunchAsync(new() { ExecutablePath = Executable ?? throw new InvalidOperationException(Missing), Args = Offline });
}
