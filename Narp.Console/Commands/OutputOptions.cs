using System.CommandLine;

namespace Narp.Console;

/// <summary>The options that ask for more result files.</summary>
internal static class OutputOptions
{
    public static Option[] All => [];

    public static RunRequest Request(ParseResult parsed) => new(CommonOptions.Overrides(parsed));
}
