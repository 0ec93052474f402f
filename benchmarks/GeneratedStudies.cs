using Narp.Input.Cards;
using Narp.Input.Examples;

namespace Narp.Benchmarks;

/// <summary>Meshes of RTS-79 areas.</summary>
internal static class GeneratedStudies
{
    public static void Write(string folder)
    {
        foreach (
            var (name, study) in new[]
            {
                ("mesh10", Mesh(10, 2900)),
                ("mesh100", Mesh(100, 2900)),
                ("stressed", Stressed()),
            }
        )
        {
            new CardWriter(study, Directory.CreateDirectory(Path.Combine(folder, name)).FullName).Write();
        }
    }

    /// <summary>High peaks behind ties of a fifth the size, so that many short hours need a linear program.</summary>
    public static Study Stressed()
    {
        var mesh = Mesh(10, 3400);
        return mesh with
        {
            Ties =
            [
                .. mesh.Ties.Select(tie =>
                    tie with
                    {
                        States =
                        [
                            .. tie.States.Select(state =>
                                state with
                                {
                                    ForwardMw = state.ForwardMw / 5,
                                    ReverseMw = state.ReverseMw / 5,
                                }
                            ),
                        ],
                    }
                ),
            ],
        };
    }

    /// <summary>A ring with a chord from each area of one half to a random area of the other: 1.5 ties an area.</summary>
    public static Study Mesh(int areas, double peakMw)
    {
        string[] names = [.. Enumerable.Range(1, areas).Select(area => Invariant($"A{area}"))];
        int[] partners = [.. Enumerable.Range(areas / 2, areas / 2)];
        new Random(1).Shuffle(partners);
        var ends = Enumerable
            .Range(0, areas)
            .Select(area => (From: area, To: (area + 1) % areas))
            .Concat(partners.Select((partner, area) => (From: area, To: partner)));
        return new Study(
            Timeline.Hourly(8760),
            [.. names.Select(name => Rts79.Area(name, peakMw))],
            [.. names.SelectMany(name => Rts79.Units(name, name + "-"))]
        )
        {
            Ties = [.. ends.Select((pair, index) => Rts79.Tie(index + 1, names[pair.From], names[pair.To]))],
        };
    }
}
