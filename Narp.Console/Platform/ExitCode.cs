namespace Narp.Console.Platform;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Different = 1;
    public const int BadInput = 2;
    public const int Failed = 3;
    public const int Interrupted = 130;
}
