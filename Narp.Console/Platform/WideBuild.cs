using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Narp.Console.Platform;

/// <summary>
/// The native build comes as narp, which needs AVX2, and narp-avx512. Where the processor has AVX-512, the first hands
/// the process over to the second. Both give the same bits.
/// </summary>
internal static partial class WideBuild
{
    private const string Suffix = "-avx512";

    // AVX-512 F, DQ, CD, BW and VL in EBX of CPUID leaf 7.
    private const uint Features = (1u << 16) | (1u << 17) | (1u << 28) | (1u << 30) | (1u << 31);

    /// <summary>The program that runs on any machine of a cluster.</summary>
    public static string PortablePath =>
        Environment.ProcessPath is var path && path!.EndsWith(Suffix, StringComparison.Ordinal)
            ? path[..^Suffix.Length]
            : path;

    /// <summary>Returns only if there is nothing to hand over to.</summary>
    public static void TakeOver(string[] arguments)
    {
        if (
            !RuntimeFeature.IsDynamicCodeCompiled
            && OperatingSystem.IsLinux()
            && X86Base.IsSupported
            && !Avx512F.IsSupported
            && Environment.GetEnvironmentVariable("DOTNET_EnableAVX512") != "0"
            && ((uint)X86Base.CpuId(7, 0).Ebx & Features) == Features
            && SystemAllowsIt()
        )
        {
            _ = Execute(PortablePath + Suffix, ["narp", .. arguments, null]);
        }
    }

    private static bool SystemAllowsIt()
    {
        const string Processors = "/proc/cpuinfo";
        using var file = File.Exists(Processors) ? File.OpenHandle(Processors) : null;
        Span<byte> first = stackalloc byte[4096];
        return file is not null && first[..RandomAccess.Read(file, first, 0)].IndexOf("avx512f"u8) >= 0;
    }

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execute(string path, string?[] arguments);
}
