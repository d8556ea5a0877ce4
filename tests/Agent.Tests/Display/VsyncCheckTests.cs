using AoBci.Agent.Display;

namespace AoBci.Agent.Tests.Display;

public class VsyncCheckTests
{
    [Theory]
    [InlineData("opengl", 1, "Mesa Intel(R) UHD Graphics 630", true)]
    [InlineData("opengles2", 1, "AMD Radeon Graphics (radeonsi, renoir, LLVM 15.0.6)", true)]
    [InlineData("direct3d11", null, "", true)]
    [InlineData("opengl", 0, "Mesa Intel(R) UHD Graphics 630", false)]
    [InlineData("opengl", -1, "Mesa Intel(R) UHD Graphics 630", false)]
    [InlineData("opengl", null, "Mesa Intel(R) UHD Graphics 630", false)]
    [InlineData("opengl", 1, "llvmpipe (LLVM 15.0.6, 256 bits)", false)]
    [InlineData("software", null, "", false)]
    [InlineData("vulkan", null, "", false)]
    public void OnlyACardThatWaitsForTheMonitorPasses(string renderer, int? interval, string device, bool passes) =>
        Assert.Equal(passes, VsyncCheck.Problem(renderer, interval, device) is null);
}
