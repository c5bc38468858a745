namespace SupplyChainAgents.Tests.Support;

internal static class Refusal
{
    /// <summary>Runs an example with overrides, separated by spaces, that must end in an input error with these words.</summary>
    public static async Task AssertSays(string example, string overrides, string words)
    {
        using var store = new TempFolder();
        var printed = await Command.Run(
            ["run", Repository.PathOf(example), "--data", store.Path, .. overrides.Split(' ').SelectMany(change => (string[])["--set", change])]);
        Assert.Equal(2, printed.Status);
        Assert.Contains(words, printed.Error);
    }
}
