using Narp.Core.Model;
using Narp.Input.Pras;
using Narp.Input.Resources;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

internal sealed class ResourceFormatTests : ScratchTest
{
    private static readonly Study WithAStore = new(Timeline.Hourly(2), [new Area("A", 5)], [new Unit("U", "A", 10)])
    {
        Stores = [new Store("S", "A", 5, 20)],
    };

    // A line that was copied in the switch would still compile.
    [Test]
    public void EachKindHasItsOwnListAndCard()
    {
        var kinds = Enum.GetValues<ResourceKind>();
        var formats = Array.ConvertAll(kinds, ResourceFormat.Of);
        Assert.That(formats.Select(format => format.List), Is.EqualTo(kinds.Select(ResourceList.Of)));
        Assert.That(formats.Select(format => format.Card.Name), Is.Unique);
    }

    [Test]
    public void AKindThatPrasCannotHoldIsNamedIfTheStudyHasAny()
    {
        static PrasMapping UnitsOnly(ResourceKind kind) =>
            kind == ResourceKind.Unit ? ResourceFormat.InPras(kind) : PrasMapping.NotHeld;

        var lost = new PrasWriter(WithAStore, UnitsOnly).Write(Scratch("system.pras"));
        Assert.That(lost, Has.One.EqualTo("stores: all are dropped").And.None.Contains("demand response"));
        Assert.That(StudyReader.Read(Scratch("system.pras")).Study.Stores, Is.Empty);
    }
}
