using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace Narp.Core;

/// <summary>
/// The snapshot's bytes: a signature, the format version, the request, the study's fingerprint, the tally, and an
/// XXH128 checksum of all that. Numbers are little-endian.
/// </summary>
internal static class SnapshotFile
{
    public const int FormatVersion = 1;

    private const int HeadBytes = 12;
    private const int ChecksumBytes = 16;

    private static ReadOnlySpan<byte> Signature => "NARPSNAP"u8;

    public static void Write(Stream stream, Snapshot snapshot, Tally tally)
    {
        var hashed = new HashingStream(stream);
        using (var writer = new BinaryWriter(new BufferedStream(hashed, 1 << 16), Encoding.UTF8))
        {
            writer.Write(Signature);
            writer.Write(FormatVersion);
            WriteHeader(writer, snapshot);
            TallyFormat.Write(writer, tally);
        }

        stream.Write(hashed.Hash.GetCurrentHash());
    }

    public static Snapshot Read(string path)
    {
        byte[] bytes = ReadChecked(path);
        Snapshot? snapshot = null;
        Decode(path, new ArraySegment<byte>(bytes, HeadBytes, bytes.Length - HeadBytes - ChecksumBytes), reader =>
        {
            var header = ReadHeader(reader);
            snapshot = header with
            {
                Path = path,
                TallyBytes = new ArraySegment<byte>(bytes)[(HeadBytes + (int)reader.BaseStream.Position)..^ChecksumBytes],
            };
        });
        return snapshot!;
    }

    /// <summary>Reads bytes that passed the checksum, and still refuses cleanly if they make no sense.</summary>
    public static void Decode(string path, ArraySegment<byte> bytes, Action<BinaryReader> read)
    {
        try
        {
            using var reader = new BinaryReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count), Encoding.UTF8);
            read(reader);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or FormatException)
        {
            throw new StudyException("the snapshot is damaged: its contents make no sense. Use a copy of it, or start a new run.", path);
        }
    }

    public static void Require(bool holds)
    {
        if (!holds)
        {
            throw new InvalidDataException();
        }
    }

    private static byte[] ReadChecked(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            byte[] head = new byte[HeadBytes];
            CheckHead(path, head.AsSpan(0, stream.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false)));
            byte[] bytes = new byte[stream.Length <= Array.MaxLength ? stream.Length : throw new IOException("It is larger than 2 GB.")];
            head.CopyTo(bytes, 0);
            stream.ReadExactly(bytes.AsSpan(HeadBytes));
            return
                bytes.Length >= HeadBytes + ChecksumBytes
                && XxHash128.Hash(bytes.AsSpan(..^ChecksumBytes)).AsSpan().SequenceEqual(bytes.AsSpan(^ChecksumBytes..))
                ? bytes
                : throw new StudyException(
                    "the snapshot is damaged: its checksum does not match, so it was truncated or altered. Use a copy of it, or start a new run.",
                    path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StudyException($"the snapshot cannot be read: {error.Message}", path);
        }
    }

    private static void CheckHead(string path, ReadOnlySpan<byte> head)
    {
        if (!Signature.StartsWith(head[..Math.Min(head.Length, Signature.Length)]))
        {
            throw new StudyException(
                $"this is not a narp snapshot, or it is damaged at its start. Name a file {Snapshot.FileName} that narp wrote.",
                path);
        }

        int version = head.Length == HeadBytes ? BinaryPrimitives.ReadInt32LittleEndian(head[Signature.Length..]) : 0;
        if (version != FormatVersion)
        {
            throw new StudyException(
                version > FormatVersion
                    ? Invariant(
                        $"the snapshot has format version {version}, which is newer than this narp's {FormatVersion}. Update narp; if no newer one wrote it, it is damaged.")
                    : "the snapshot is damaged: it is truncated or has no format version. Use a copy of it, or start a new run.",
                path);
        }
    }

    private static void WriteHeader(BinaryWriter writer, Snapshot snapshot)
    {
        var (request, set) = (snapshot.Request, snapshot.Request.Overrides);
        double?[] numbers =
        [
            set.Seed,
            set.Years,
            set.MaxYears,
            set.Tolerance,
            (int?)set.Rules,
            (int?)set.Method,
            (int?)set.Network,
            (int?)set.Solver,
            set.SharesLoss is bool shares ? (shares ? 1 : 0) : null,
            request.Part?.Number,
            request.Part?.Count,
            request.Part?.TotalYears,
            request.ListsEvents ? 1 : 0,
            (int)request.Series,
            (int)request.Samples,
            request.StandardDays,
            request.Alpha,
            snapshot.IsFinished ? 1 : 0,
            snapshot.Years,
        ];
        Array.ForEach(numbers, number => writer.Write(number ?? -1));
        writer.Write(snapshot.StudyPaths.Relative);
        writer.Write(snapshot.StudyPaths.Full);
        writer.Write((byte)snapshot.Fingerprint.Length);
        foreach (var (part, hash) in snapshot.Fingerprint)
        {
            writer.Write(part);
            writer.Write(hash);
        }
    }

    private static Snapshot ReadHeader(BinaryReader reader)
    {
        double? Number(double highest)
        {
            double number = reader.ReadDouble();
            Require(number == -1 || (number >= 0 && number <= highest));
            return number == -1 ? null : number;
        }

        int? Whole(int highest = int.MaxValue) => (int?)Number(highest);
        var overrides = new Overrides
        {
            Seed = Whole(),
            Years = Whole(),
            MaxYears = Whole(),
            Tolerance = Number(double.MaxValue),
            Rules = (Rules?)Whole((int)Rules.Modern),
            Method = (Method?)Whole((int)Method.Sequential),
            Network = (NetworkModel?)Whole((int)NetworkModel.Transport),
            Solver = (Solver?)Whole((int)Solver.Fortran),
            SharesLoss = Whole(1) is int shares ? shares == 1 : null,
        };
        var request = new RunRequest(overrides)
        {
            Part = (Whole(), Whole(), Whole()) is (int number, int count, int years) ? new Part(number, count, years) : null,
            ListsEvents = Whole(1) == 1,
            Series = (Quantities)(Whole((int)RunRequest.AllSeries) ?? 0),
            Samples = (Quantities)(Whole((int)RunRequest.AllSamples) ?? 0),
            StandardDays = Number(double.MaxValue) ?? 0,
            Alpha = Number(Math.BitDecrement(1)) ?? 0,
        };
        Require(request.Part is not { } part || (part.Number >= 1 && part.Number <= part.Count && part.Count <= part.TotalYears));
        var (finished, done) = (Whole(1) == 1, Whole() ?? 0);
        return new Snapshot(request, (reader.ReadString(), reader.ReadString()), finished, done)
        {
            Fingerprint = [.. Enumerable.Range(0, reader.ReadByte()).Select(_ => (reader.ReadString(), reader.ReadUInt64()))],
        };
    }
}
