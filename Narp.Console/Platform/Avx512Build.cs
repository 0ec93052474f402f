using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Narp.Console.Platform;

/// <summary>
/// The native build has two programs: narp, which needs AVX2, and narp-avx512. On a processor with AVX-512, narp
/// replaces itself with narp-avx512. Both give the same results, bit for bit.
/// </summary>
internal static partial class Avx512Build
{
    private const string Suffix = "-avx512";

    private const string ProcessorsFile = "/proc/cpuinfo";

    /// <summary>Enough of that file to hold the first processor's flags.</summary>
    private const int FirstProcessorBytes = 4096;

    private const int FeaturesLeaf = 7;

    // AVX-512 F, DQ, CD, BW and VL in EBX of that CPUID leaf.
    private const uint Features = (1u << 16) | (1u << 17) | (1u << 28) | (1u << 30) | (1u << 31);

    /// <summary>The path of the AVX2 program, since other machines of a cluster may lack AVX-512.</summary>
    public static string PortablePath
    {
        get
        {
            string path = Environment.ProcessPath!;
            return path.EndsWith(Suffix, StringComparison.Ordinal) ? path[..^Suffix.Length] : path;
        }
    }

    private static bool IsAvx2NativeBuild =>
        !RuntimeFeature.IsDynamicCodeCompiled
        && OperatingSystem.IsLinux()
        && X86Base.IsSupported
        && !Avx512F.IsSupported;

    private static bool IsTurnedOff => Environment.GetEnvironmentVariable("DOTNET_EnableAVX512") == "0";

    /// <summary>Replaces this process with the AVX-512 program, and returns only if that is not possible.</summary>
    public static void SwitchIfSupported(string[] arguments)
    {
        if (IsAvx2NativeBuild && !IsTurnedOff && ProcessorHasFeatures() && SystemAllowsThem())
        {
            _ = Execute(PortablePath + Suffix, ["narp", .. arguments, null]);
        }
    }

    private static bool ProcessorHasFeatures() => ((uint)X86Base.CpuId(FeaturesLeaf, 0).Ebx & Features) == Features;

    private static bool SystemAllowsThem()
    {
        if (!File.Exists(ProcessorsFile))
        {
            return false;
        }

        using var file = File.OpenHandle(ProcessorsFile);
        Span<byte> start = stackalloc byte[FirstProcessorBytes];
        int length = RandomAccess.Read(file, start, 0);
        return start[..length].IndexOf("avx512f"u8) >= 0;
    }

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execute(string path, string?[] arguments);
}
