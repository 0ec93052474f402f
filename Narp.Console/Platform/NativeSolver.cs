using System.Runtime.InteropServices;

namespace Narp.Console.Platform;

/// <summary>Says why OR-Tools' native library could not be loaded.</summary>
internal static class NativeSolver
{
    private static readonly string[] Platforms = ["win-x64", "linux-x64", "linux-arm64", "osx-x64", "osx-arm64"];

    public static bool FailedToLoad(Exception error) =>
        error is DllNotFoundException or BadImageFormatException
        || (error.InnerException is { } cause && FailedToLoad(cause));

    public static string Explanation() => Explanation(RuntimeInformation.RuntimeIdentifier);

    /// <param name="platform">A runtime identifier, such as win-x64.</param>
    public static string Explanation(string platform)
    {
        const string Needed = "This study needs OR-Tools";
        if (platform == "win-arm64")
        {
            return $"{Needed}, which has no build for win-arm64. "
                + "Use narp's win-x64 build, which Windows on Arm can run.";
        }

        if (platform == "win-x64")
        {
            return $"{Needed}, whose native library cannot be loaded. Keep narp's folder together, "
                + "and install the Microsoft Visual C++ Redistributable (x64).";
        }

        // A .NET built by a distribution has that distribution's name in place of linux.
        bool isGlibc =
            !platform.Contains("musl", StringComparison.Ordinal)
            && !platform.StartsWith("alpine", StringComparison.Ordinal);
        if (isGlibc && Platforms.Any(known => known.Split('-')[^1] == platform.Split('-')[^1]))
        {
            return $"{Needed}, whose native library cannot be loaded. Keep narp's folder together, "
                + "and see what the manual's page on installing says that it needs.";
        }

        return $"{Needed}, which has no build for {platform}. It has them for {string.Join(", ", Platforms)}.";
    }
}
