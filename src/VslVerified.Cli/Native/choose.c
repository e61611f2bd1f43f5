/* The entry of the native command. It starts the compilation for AVX2 and FMA if the processor can run it. */
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* The linker's --wrap=main gives the first compilation's main this name. */
int __real_main(int argc, char **argv);
int fallback_main(int argc, char **argv);

/* What that compilation needs and what the processor has, as the .NET runtime itself compares them. */
extern int g_requiredCpuFeatures;
int minipal_getcpufeatures(void);

/* The switch that makes the .NET tool do without AVX2. */
static bool is_switched_off(void)
{
    const char *setting = getenv("DOTNET_EnableAVX2");
    return setting != NULL && strcmp(setting, "0") == 0;
}

int __wrap_main(int argc, char **argv)
{
    int missing = g_requiredCpuFeatures & ~minipal_getcpufeatures();
    if (missing != 0 || is_switched_off())
        return fallback_main(argc, argv);
    return __real_main(argc, argv);
}
