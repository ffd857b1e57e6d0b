// The system's lavapipe, made to look like other GPUs. It is a discrete "Odd GPU", a portability
// subset with none of its features, and its first queue family has only transfers.
// With -DCRASH="name", -DHANG="name" or -DIGNORE="name", it does that in the command of that name.

#define VK_ENABLE_BETA_EXTENSIONS
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <vulkan/vulkan.h>

#define SUBSET "VK_KHR_portability_subset"
// Starts a function that stands in for a command. Lavapipe's own is `own` and the command's name.
#define OVERRIDE(result, command) \
    static PFN_vk##command own##command; \
    static result command

OVERRIDE(void, GetPhysicalDeviceProperties)
(VkPhysicalDevice gpu, VkPhysicalDeviceProperties *all) {
    ownGetPhysicalDeviceProperties(gpu, all);
    all->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    strcpy(all->deviceName, "Odd GPU");
}

OVERRIDE(void, GetPhysicalDeviceProperties2)
(VkPhysicalDevice gpu, VkPhysicalDeviceProperties2 *all) {
    ownGetPhysicalDeviceProperties2(gpu, all);
    GetPhysicalDeviceProperties(gpu, &all->properties);
    for (VkBaseOutStructure *it = all->pNext; it; it = it->pNext) {
        if (it->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_PROPERTIES_KHR)
            ((VkPhysicalDevicePortabilitySubsetPropertiesKHR *)it)->minVertexInputBindingStrideAlignment = 4;
    }
}

static const VkQueueFamilyProperties FAMILIES[2] = {
    {VK_QUEUE_TRANSFER_BIT, 1, 0, {1, 1, 1}},
    {VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT, 1, 64, {1, 1, 1}},
};

OVERRIDE(void, GetPhysicalDeviceQueueFamilyProperties)
(VkPhysicalDevice gpu, uint32_t *count, VkQueueFamilyProperties *room) {
    if (!room || *count > 2) *count = 2;
    for (uint32_t i = 0; room && i < *count; i++) room[i] = FAMILIES[i];
}

OVERRIDE(void, GetPhysicalDeviceQueueFamilyProperties2)
(VkPhysicalDevice gpu, uint32_t *count, VkQueueFamilyProperties2 *room) {
    if (!room || *count > 2) *count = 2;
    for (uint32_t i = 0; room && i < *count; i++) room[i].queueFamilyProperties = FAMILIES[i];
}

// The subset takes the first place, from an extension that no scenario needs.
OVERRIDE(VkResult, EnumerateDeviceExtensionProperties)
(VkPhysicalDevice gpu, const char *layer, uint32_t *count, VkExtensionProperties *room) {
    VkResult result = ownEnumerateDeviceExtensionProperties(gpu, layer, count, room);
    if (room && *count) room[0] = (VkExtensionProperties){SUBSET, 1};
    return result;
}

OVERRIDE(VkResult, CreateDevice)
(VkPhysicalDevice gpu, const VkDeviceCreateInfo *info, const VkAllocationCallbacks *allocator, VkDevice *device) {
    const char *names[1024];
    VkDeviceCreateInfo others = *info;
    others.enabledExtensionCount = 0;
    others.ppEnabledExtensionNames = names;
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
        const char *name = info->ppEnabledExtensionNames[i];
        if (strcmp(name, SUBSET)) names[others.enabledExtensionCount++] = name;
    }
    if (others.enabledExtensionCount == info->enabledExtensionCount) return VK_ERROR_INITIALIZATION_FAILED;
    return ownCreateDevice(gpu, &others, allocator, device);
}

static void crash(void) { abort(); }
static void hang(void) { for (;;) pause(); }
static void ignore(void) {}

static PFN_vkVoidFunction spoil(const char *name, PFN_vkVoidFunction own) {
#ifdef CRASH
    if (!strcmp(name, CRASH)) return crash;
#endif
#ifdef HANG
    if (!strcmp(name, HANG)) return hang;
#endif
#ifdef IGNORE
    if (!strcmp(name, IGNORE)) return ignore;
#endif
    return own;
}

OVERRIDE(PFN_vkVoidFunction, GetDeviceProcAddr)
(VkDevice device, const char *name) {
    return spoil(name, ownGetDeviceProcAddr(device, name));
}

static void *lavapipe(const char *name) { return dlsym(dlopen("libvulkan_lvp.so", RTLD_NOW), name); }

VkResult vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version) {
    return ((VkResult(*)(uint32_t *))lavapipe(__func__))(version);
}

PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char *name) {
    PFN_vkVoidFunction own = ((PFN_vkGetInstanceProcAddr)lavapipe(__func__))(instance, name);
#define FIND(command) \
    if (own && (!strcmp(name, "vk" #command) || !strcmp(name, "vk" #command "KHR"))) \
        return own##command = (PFN_vk##command)own, (PFN_vkVoidFunction)command;
    FIND(GetPhysicalDeviceProperties)
    FIND(GetPhysicalDeviceProperties2)
    FIND(GetPhysicalDeviceQueueFamilyProperties)
    FIND(GetPhysicalDeviceQueueFamilyProperties2)
    FIND(EnumerateDeviceExtensionProperties)
    FIND(CreateDevice)
    FIND(GetDeviceProcAddr)
    return spoil(name, own);
}
