using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Tests.Optimization;

public class SolverLibraryTests
{
    [Fact]
    public void A_library_that_does_not_load_is_explained_and_other_errors_pass()
    {
        var missing = new TypeInitializationException("Native", new TypeInitializationException("Helper", new DllNotFoundException("google-ortools-native")));

        Assert.Contains("Visual C++", Assert.Throws<IOException>(() => SolverLibrary.Load<int>(() => throw missing)).Message);
        Assert.Throws<FormatException>(() => SolverLibrary.Load<int>(() => throw new FormatException()));
    }
}
