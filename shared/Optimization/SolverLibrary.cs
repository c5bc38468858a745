using Google.OrTools.LinearSolver;

namespace SupplyChainAgents.Optimization;

/// <summary>OR-Tools is native code, which .NET loads at the first call and then blames on a "type initializer".</summary>
internal static class SolverLibrary
{
    public static MPSolverParameters NewParameters() => Load(() => new MPSolverParameters());

    /// <summary>Makes a call that may be the first.</summary>
    public static T Load<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException)
        {
            throw new IOException(
                "The solver, OR-Tools, cannot be loaded. On Windows it needs the Microsoft Visual C++ runtime; install that. "
                + "It has no build for Alpine Linux or for Windows on Arm.", error);
        }
    }
}
