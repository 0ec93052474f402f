using Narp.Transmission;

namespace Narp.Console;

/// <summary>Loads OR-Tools on a core that would be idle while the study is read.</summary>
internal static class SolverPreload
{
    public static void Start(string study, Overrides overrides)
    {
        bool likelyNeeded =
            Directory.Exists(study)
            && overrides is { Solver: not Solver.Fortran, Method: not Method.Convolution, Network: not NetworkModel.Transport };
        if (likelyNeeded && Environment.ProcessorCount > 1)
        {
            // Not a background thread: the process must not end while native code is being initialised.
            new Thread(Load).Start();
        }
    }

    private static void Load()
    {
        try
        {
            GlopSolver.Load();
        }
        catch (Exception error) when (error is TypeInitializationException or DllNotFoundException or BadImageFormatException)
        {
            // A run that needs the solver meets the same failure, and reports it.
        }
    }
}
