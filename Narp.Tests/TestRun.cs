using Narp.Tests.Support;

namespace Narp.Tests;

[SetUpFixture]
internal sealed class TestRun
{
    // A worker reports its coverage as it ends, which must be before the run does.
    [OneTimeTearDown]
    public void EndWorkers() => Worker.EndAll();
}
