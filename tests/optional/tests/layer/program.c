// A program that knows nothing of the probe. Its argument is its task, and its name.

#include <assert.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>
#include <vulkan/vulkan.h>

#define COUNT(array) (sizeof(array) / sizeof(array[0]))

static const char *const of_instance[] = {"VK_NV_external_memory_capabilities"};
static const char *const of_device[] = {"VK_EXT_calibrated_timestamps", "VK_EXT_memory_priority",
                                        "VK_EXT_pageable_device_local_memory", "VK_NV_scissor_exclusive"};

// A driver refuses features that it lacks, and these are in read-only memory.
static const VkPhysicalDeviceExclusiveScissorFeaturesNV scissor = {
    VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXCLUSIVE_SCISSOR_FEATURES_NV, NULL, VK_TRUE};
static const VkPhysicalDeviceMemoryPriorityFeaturesEXT priority = {
    VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_PRIORITY_FEATURES_EXT, (void *)&scissor, VK_TRUE};
static const VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT pageable = {
    VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PAGEABLE_DEVICE_LOCAL_MEMORY_FEATURES_EXT, (void *)&priority, VK_TRUE};

static VkInstance create_instance(const char *name, uint32_t extensions) {
    VkApplicationInfo application = {
        VK_STRUCTURE_TYPE_APPLICATION_INFO, .pApplicationName = name, .apiVersion = VK_API_VERSION_1_1};
    VkInstanceCreateInfo info = {VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pApplicationInfo = &application,
                                 .enabledExtensionCount = extensions, .ppEnabledExtensionNames = of_instance};
    VkInstance instance;
    assert(vkCreateInstance(&info, NULL, &instance) == VK_SUCCESS);
    return instance;
}

static VkDevice create_device(VkPhysicalDevice gpu, uint32_t extensions, const void *features) {
    VkDeviceQueueCreateInfo queue = {
        VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = (float[]){1}};
    VkDeviceCreateInfo info = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, features, .queueCreateInfoCount = 1,
                               .pQueueCreateInfos = &queue, .enabledExtensionCount = extensions,
                               .ppEnabledExtensionNames = of_device};
    VkDevice device;
    assert(vkCreateDevice(gpu, &info, NULL, &device) == VK_SUCCESS);
    return device;
}

static void check_lists(VkPhysicalDevice gpu) {
    static VkExtensionProperties list[1000];
    uint32_t count = COUNT(list), all;
    assert(vkEnumerateInstanceExtensionProperties("VK_LAYER_TEST_probe", &count, list) == VK_SUCCESS);
    assert(count == 1 && !strcmp(list[0].extensionName, of_instance[0]));
    assert(vkEnumerateDeviceExtensionProperties(gpu, NULL, &all, NULL) == VK_SUCCESS);
    count = all - 1;
    assert(vkEnumerateDeviceExtensionProperties(gpu, NULL, &count, list) == VK_INCOMPLETE && count == all - 1);
    count = COUNT(list);
    assert(vkEnumerateDeviceExtensionProperties(gpu, NULL, &count, list) == VK_SUCCESS && count == all);
    for (size_t own = 0; own < COUNT(of_device); own++) {
        int times = 0;
        for (uint32_t i = 0; i < count; i++) times += !strcmp(list[i].extensionName, of_device[own]);
        assert(times == 1);
    }
}

static void use_extensions(void) {
    VkInstance instance = create_instance("extensions", 1);
    VkPhysicalDevice gpu;
    assert(vkEnumeratePhysicalDevices(instance, (uint32_t[]){1}, &gpu) >= 0);
    check_lists(gpu);
    PFN_vkGetPhysicalDeviceExternalImageFormatPropertiesNV query =
        (void *)vkGetInstanceProcAddr(instance, "vkGetPhysicalDeviceExternalImageFormatPropertiesNV");
    VkExternalImageFormatPropertiesNV properties;
    assert(query(gpu, VK_FORMAT_R8_UNORM, 0, 0, 1, 0, 0, &properties) == VK_ERROR_FORMAT_NOT_SUPPORTED);
    VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT offered = {pageable.sType};
    vkGetPhysicalDeviceFeatures2(gpu, &(VkPhysicalDeviceFeatures2){VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, &offered});
    assert(offered.pageableDeviceLocalMemory);

    VkDevice plain = create_device(gpu, 0, NULL), device = create_device(gpu, COUNT(of_device), &pageable);
    assert(!vkGetDeviceProcAddr(plain, "vkSetDeviceMemoryPriorityEXT"));
    assert(vkGetDeviceProcAddr(device, "vkGetCalibratedTimestampsEXT"));
    VkDeviceMemory memory;
    VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = 64};
    assert(vkAllocateMemory(device, &info, NULL, &memory) == VK_SUCCESS);
    ((PFN_vkSetDeviceMemoryPriorityEXT)vkGetDeviceProcAddr(device, "vkSetDeviceMemoryPriorityEXT"))(device, memory, 0.25);
    vkFreeMemory(device, memory, NULL);
    vkDestroyDevice(device, NULL);
    vkDestroyDevice(plain, NULL);
    vkDestroyInstance(instance, NULL);
}

// The loader has closed the layer's library by the time this thread ends.
static void *work(void *task) {
    if (!strcmp(task, "extensions")) use_extensions();
    else if (!strcmp(task, "no instance")) vkEnumerateInstanceLayerProperties((uint32_t[]){0}, NULL);
    else vkDestroyInstance(create_instance(task, 0), NULL);
    return NULL;
}

int main(int count, char **arguments) {
    pthread_t worker;
    assert(count == 2 && !pthread_create(&worker, NULL, work, arguments[1]) && !pthread_join(worker, NULL));
    // The probe's thread ends the process.
    return strcmp(arguments[1], "own thread") ? 0 : (sleep(60), 1);
}
