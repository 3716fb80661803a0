const UNUSED = "__attribute__((unused))";
const DEPRECATED = "__attribute__((deprecated))";
const DEPRECATED_WITH = "__attribute__((deprecated(m)))";
const NORETURN = "__attribute__((noreturn))";
const NODISCARD = "__attribute__((warn_unused_result))";
const FALLTHROUGH = "__attribute__((fallthrough))";
const EXPORT = '__attribute__((visibility("default")))';
const QT_VERSIONS = "5_12 5_13 5_14 5_15 6_0 6_1 6_2 6_3 6_4 6_5 6_6 6_7 6_8".split(" ");

/** The same body for several macros. */
function each(names: string, body: string): string[] {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => `${name}=${body}`);
}

/**
 * Macros of well-known libraries, for when their headers are not in the tree, in the form that `--define` takes. A name
 * that is listed twice differs between configurations. Beside the sites, each list has macros that would otherwise be
 * unknown; their bodies only show what they are to the code around them.
 */
export const BUILT_IN: Readonly<Record<string, () => readonly string[]>> = {
  Win32: () => [
    ...each("UNREFERENCED_PARAMETER(P) DBG_UNREFERENCED_PARAMETER(P) DBG_UNREFERENCED_LOCAL_VARIABLE(P)", "(P)"),
    ...each("UNREFERENCED_LOCAL_VARIABLE(P) UNUSED_ALWAYS(P)", "(P)"),
    "DECLSPEC_NORETURN=__declspec(noreturn)",
    "DECLSPEC_DEPRECATED=__declspec(deprecated)",
    ...each("WINAPI WINAPIV APIENTRY CALLBACK NTAPI PASCAL STDMETHODCALLTYPE STDAPICALLTYPE WSAAPI", "__stdcall"),
    ...each("DECLSPEC_IMPORT WINBASEAPI WINUSERAPI NTSYSAPI NTKERNELAPI", "__declspec(dllimport)"),
    ...each("FAR NEAR IN OUT OPTIONAL afx_msg", ""),
    "CONST=const",
    "FORCEINLINE=inline",
    'EXTERN_C=extern "C"',
    'STDAPI=extern "C" long',
    'STDAPI_(t)=extern "C" t',
    "STDMETHOD(m)=virtual long m",
    "STDMETHOD_(t,m)=virtual t m",
    ...each("STDMETHODIMP IFACEMETHODIMP", "long"),
    ...each("STDMETHODIMP_(t) IFACEMETHODIMP_(t)", "t"),
    ...each("TEXT(x) _T(x)", "x"),
    ...each("SUCCEEDED(x) FAILED(x) LOWORD(x) HIWORD(x) LOBYTE(x) HIBYTE(x) ARRAYSIZE(x)", "(x+0)"),
    ...each("MAKEINTRESOURCE(x) HRESULT_FROM_WIN32(x) GET_X_LPARAM(x) GET_Y_LPARAM(x) _ASSERTE(x)", "(x+0)"),
  ],
  "WDK and SAL": () => [
    ...each("_Check_return_ __checkReturn _Must_inspect_result_", NODISCARD),
    `__fallthrough=${FALLTHROUGH}`,
    ...each(
      `_In_ _In_opt_ _In_z_ _In_opt_z_ _Out_ _Out_opt_ _Inout_ _Inout_opt_ _Outptr_ _Outptr_opt_ _COM_Outptr_
      _Reserved_ _Ret_maybenull_ _Ret_notnull_ _Printf_format_string_ _Use_decl_annotations_ _IRQL_requires_same_ __in
      __in_opt __out __out_opt __inout __inout_opt _In_reads_(n) _In_reads_opt_(n) _In_reads_bytes_(n)
      _In_reads_bytes_opt_(n) _Out_writes_(n) _Out_writes_opt_(n) _Out_writes_bytes_(n) _Out_writes_bytes_opt_(n)
      _Inout_updates_(n) _Inout_updates_bytes_(n) _Success_(c) _When_(c,a) _IRQL_requires_(l) _IRQL_requires_max_(l)
      _Function_class_(c) _Dispatch_type_(t) _Guarded_by_(l) _Requires_lock_held_(l) _Requires_lock_not_held_(l)
      _Requires_shared_lock_held_(l) _Requires_exclusive_lock_held_(l) _Acquires_lock_(l) _Acquires_shared_lock_(l)
      _Acquires_exclusive_lock_(l) _Releases_lock_(l) _Releases_shared_lock_(l) _Releases_exclusive_lock_(l)`,
      "",
    ),
    "PAGED_CODE()=check_irql()",
    "NT_SUCCESS(s)=(s>=0)",
  ],
  Qt: () => [
    "Q_UNUSED(x)=(void)x;",
    ...each("Q_DECL_UNUSED Q_DECL_UNUSED_MEMBER", UNUSED),
    `Q_DECL_DEPRECATED=${DEPRECATED}`,
    `Q_DECL_DEPRECATED_X(m)=${DEPRECATED_WITH}`,
    ...each("QT_DEPRECATED QT_DEPRECATED_VARIABLE Q_DECL_VARIABLE_DEPRECATED Q_DECL_ENUMERATOR_DEPRECATED", DEPRECATED),
    ...each("QT_DEPRECATED_X(m) Q_DECL_ENUMERATOR_DEPRECATED_X(m)", DEPRECATED_WITH),
    `QT_DEPRECATED_CONSTRUCTOR=${DEPRECATED} explicit`,
    ...each("QT_DEPRECATED_VERSION(major,minor) QT_DEPRECATED_VERSION_5(minor)", DEPRECATED),
    ...each("QT_DEPRECATED_VERSION_X(major,minor,m) QT_DEPRECATED_VERSION_X_5(minor,m)", DEPRECATED_WITH),
    ...QT_VERSIONS.flatMap((version) => [
      `QT_DEPRECATED_VERSION_${version}=${DEPRECATED}`,
      `QT_DEPRECATED_VERSION_X_${version}(m)=${DEPRECATED_WITH}`,
    ]),
    `Q_NORETURN=${NORETURN}`,
    `Q_REQUIRED_RESULT=${NODISCARD}`,
    `Q_FALLTHROUGH()=${FALLTHROUGH}`,
    "Q_LIKELY(c)=__builtin_expect(!!(c), 1)",
    "Q_UNLIKELY(c)=__builtin_expect(!!(c), 0)",
    ...each(
      `Q_OBJECT Q_GADGET Q_NAMESPACE QT_BEGIN_NAMESPACE QT_END_NAMESPACE QML_ELEMENT Q_PROPERTY(...) Q_ENUM(e)
      Q_ENUMS(e) Q_FLAG(e) Q_INTERFACES(i) Q_DISABLE_COPY(c) Q_DISABLE_COPY_MOVE(c) Q_DECLARE_PRIVATE(c)
      Q_DECLARE_PUBLIC(c) Q_DECLARE_METATYPE(...) Q_DECLARE_FLAGS(a,b)`,
      ";",
    ),
    'QT_WARNING_PUSH=_Pragma("GCC diagnostic push")',
    'QT_WARNING_POP=_Pragma("GCC diagnostic pop")',
    "Q_SIGNALS=public",
    ...each("Q_INVOKABLE Q_SLOT Q_SIGNAL Q_SLOTS Q_EMIT", ""),
    ...each("Q_DECL_EXPORT Q_DECL_IMPORT Q_CORE_EXPORT Q_GUI_EXPORT Q_WIDGETS_EXPORT", EXPORT),
    "Q_DECL_OVERRIDE=override",
    "Q_DECL_CONSTEXPR=constexpr",
    ...each("Q_DECL_NOEXCEPT Q_DECL_NOTHROW", "noexcept"),
    "Q_D(c)=auto *d = d_func()",
    "Q_Q(c)=auto *q = q_func()",
    ...each(
      "Q_ASSERT(...) Q_ASSERT_X(...) Q_CHECK_PTR(...) Q_UNREACHABLE(...) SIGNAL(...) SLOT(...)",
      "qt(__VA_ARGS__)",
    ),
    ...each("Q_FOREACH(v,c) foreach(v,c)", "for (v : c)"),
    "Q_FOREVER=for (;;)",
  ],
  wxWidgets: () => [
    "WXUNUSED(x)=",
    ...each("WXUNUSED_UNLESS_DEBUG(x) WXUNUSED_IN_UNICODE(x)", ""),
    ...each("WXUNUSED_UNLESS_DEBUG(x) WXUNUSED_IN_UNICODE(x)", "x"),
    "wxUnusedVar(x)=(void)(x)",
    `wxFALLTHROUGH=${FALLTHROUGH}`,
    `WX_ATTRIBUTE_UNUSED=${UNUSED}`,
    `wxDEPRECATED(d)=${DEPRECATED} d`,
    `wxDEPRECATED_MSG(m)=${DEPRECATED_WITH}`,
    "wxOVERRIDE=override",
    ...each("WXDLLEXPORT WXEXPORT", EXPORT),
    ...each("wxT(x) wxS(x)", "x"),
    ...each("wxASSERT(...) wxASSERT_MSG(...) wxFAIL_MSG(...) WXSIZEOF(...)", "wx(__VA_ARGS__)"),
    ...each(
      "wxBEGIN_EVENT_TABLE(a,b) wxEND_EVENT_TABLE() BEGIN_EVENT_TABLE(a,b) END_EVENT_TABLE() DECLARE_EVENT_TABLE()",
      ";",
    ),
  ],
  Boost: () => [
    ...each("ignore_unused(...) ignore_unused_variable_warning(...)", "(void)(__VA_ARGS__)"),
    `BOOST_ATTRIBUTE_UNUSED=${UNUSED}`,
    `BOOST_ATTRIBUTE_NODISCARD=${NODISCARD}`,
    `BOOST_DEPRECATED(m)=${DEPRECATED_WITH}`,
    `BOOST_NORETURN=${NORETURN}`,
    `BOOST_FALLTHROUGH=${FALLTHROUGH}`,
    "BOOST_LIKELY(c)=__builtin_expect(c, 1)",
    "BOOST_UNLIKELY(c)=__builtin_expect(c, 0)",
    ...each("BOOST_SYMBOL_EXPORT BOOST_SYMBOL_IMPORT BOOST_SYMBOL_VISIBLE", EXPORT),
    ...each("BOOST_CONSTEXPR BOOST_CXX14_CONSTEXPR", "constexpr"),
    "BOOST_FORCEINLINE=inline",
    ...each("BOOST_NOEXCEPT BOOST_NOEXCEPT_OR_NOTHROW", "noexcept"),
    "BOOST_OVERRIDE=override",
    ...each(
      "BOOST_ASSERT(...) BOOST_ASSERT_MSG(...) BOOST_VERIFY(...) BOOST_THROW_EXCEPTION(...)",
      "boost(__VA_ARGS__)",
    ),
    "BOOST_FOREACH(v,c)=for (v : c)",
  ],
  GLib: () => [
    `G_GNUC_UNUSED=${UNUSED}`,
    ...each("G_GNUC_NORETURN G_NORETURN", NORETURN),
    ...each("G_GNUC_DEPRECATED G_DEPRECATED", DEPRECATED),
    'G_GNUC_DEPRECATED_FOR(f)=__attribute__((deprecated("Use " #f " instead")))',
    `G_DEPRECATED_FOR(f)=__attribute__((deprecated("Use '" #f "' instead")))`,
    `G_GNUC_WARN_UNUSED_RESULT=${NODISCARD}`,
    `G_GNUC_FALLTHROUGH=${FALLTHROUGH}`,
    "G_LIKELY(c)=__builtin_expect(!!(c), 1)",
    "G_UNLIKELY(c)=__builtin_expect(!!(c), 0)",
    "g_autofree=__attribute__((cleanup(g_free)))",
    "g_auto(t)=__attribute__((cleanup(g_free))) t",
    "g_autoptr(t)=__attribute__((cleanup(g_free))) t *",
    ...each("G_BEGIN_DECLS G_END_DECLS", ";"),
    ...each("G_MODULE_EXPORT G_GNUC_INTERNAL G_GNUC_CONST G_GNUC_PURE G_GNUC_MALLOC G_GNUC_PRINTF(f,a)", EXPORT),
  ],
  Python: () => [
    `Py_UNUSED(x)=_unused_##x ${UNUSED}`,
    `Py_DEPRECATED(version)=${DEPRECATED}`,
    'Py_DEPRECATED(version)=__declspec(deprecated("deprecated in " #version))',
    `_Py_NO_RETURN=${NORETURN}`,
    `_Py_FALLTHROUGH=${FALLTHROUGH}`,
    'PyMODINIT_FUNC=extern "C" PyObject *',
    ...each("Py_RETURN_NONE Py_RETURN_TRUE Py_RETURN_FALSE", "return py()"),
    ...each("Py_INCREF(o) Py_DECREF(o) Py_XINCREF(o) Py_XDECREF(o) Py_CLEAR(o) Py_TYPE(o)", "py(o)"),
  ],
  Abseil: () => [
    `ABSL_ATTRIBUTE_UNUSED=${UNUSED}`,
    `ABSL_DEPRECATED(m)=${DEPRECATED_WITH}`,
    `ABSL_ATTRIBUTE_NORETURN=${NORETURN}`,
    `ABSL_MUST_USE_RESULT=${NODISCARD}`,
    `ABSL_FALLTHROUGH_INTENDED=${FALLTHROUGH}`,
    "ABSL_PREDICT_TRUE(c)=__builtin_expect(!!(c), 1)",
    "ABSL_PREDICT_FALSE(c)=__builtin_expect(!!(c), 0)",
    ...each("ABSL_NAMESPACE_BEGIN ABSL_NAMESPACE_END", ";"),
    ...each("ABSL_DLL ABSL_CONST_INIT ABSL_GUARDED_BY(m) ABSL_ATTRIBUTE_LIFETIME_BOUND", EXPORT),
  ],
  LLVM: () => [
    `LLVM_ATTRIBUTE_UNUSED=${UNUSED}`,
    `LLVM_ATTRIBUTE_DEPRECATED(d,m)=d ${DEPRECATED_WITH}`,
    `LLVM_ATTRIBUTE_NORETURN=${NORETURN}`,
    ...each("LLVM_NODISCARD LLVM_ATTRIBUTE_UNUSED_RESULT", NODISCARD),
    `LLVM_FALLTHROUGH=${FALLTHROUGH}`,
    "LLVM_LIKELY(c)=__builtin_expect((bool)(c), 1)",
    "LLVM_UNLIKELY(c)=__builtin_expect((bool)(c), 0)",
    ...each("LLVM_ABI LLVM_LIBRARY_VISIBILITY LLVM_DUMP_METHOD", EXPORT),
  ],
  "STM32 HAL": () => [
    "UNUSED(X)=(void)X",
    `__NO_RETURN=${NORETURN}`,
    ...each("__IO __IOM __OM __IM", "volatile"),
    ...each("__weak __WEAK", EXPORT),
    "__STATIC_INLINE=static inline",
  ],
  Zephyr: () => [
    "ARG_UNUSED(x)=(void)(x)",
    ...each("__unused __maybe_unused __always_unused", UNUSED),
    `__deprecated=${DEPRECATED}`,
    `FUNC_NORETURN=${NORETURN}`,
    `__must_check=${NODISCARD}`,
  ],
  OpenCV: () => [
    "CV_UNUSED(x)=(void)x",
    `CV_DEPRECATED=${DEPRECATED}`,
    `CV_NORETURN=${NORETURN}`,
    ...each("CV_NODISCARD CV_NODISCARD_STD", NODISCARD),
    ...each("CV_EXPORTS CV_EXPORTS_W", EXPORT),
    ...each("CV_WRAP CV_OUT CV_IN_OUT", ""),
    "CV_OVERRIDE=override",
  ],
  Eigen: () => [
    "EIGEN_UNUSED_VARIABLE(x)=(void)(x);",
    "EIGEN_ONLY_USED_FOR_DEBUG(x)=(void)(x);",
    "EIGEN_ONLY_USED_FOR_DEBUG(x)=",
    `EIGEN_UNUSED=${UNUSED}`,
    `EIGEN_DEPRECATED=${DEPRECATED}`,
    ...each("EIGEN_STRONG_INLINE EIGEN_ALWAYS_INLINE", "inline"),
    "EIGEN_DEVICE_FUNC=__host__ __device__",
    "EIGEN_MAKE_ALIGNED_OPERATOR_NEW=;",
  ],
  ACE: () => [
    "ACE_UNUSED_ARG(a)=(void)(a)",
    `ACE_FALLTHROUGH=${FALLTHROUGH}`,
    ...each("ACE_BEGIN_VERSIONED_NAMESPACE_DECL ACE_END_VERSIONED_NAMESPACE_DECL", ";"),
    "ACE_INLINE=inline",
    `ACE_Export=${EXPORT}`,
    "ACE_TEXT(x)=x",
    ...each("ACE_TRACE(x) ACE_ASSERT(x)", "ace(x)"),
  ],
  JUCE: () => ["ignoreUnused(...)=(void)(__VA_ARGS__)"],
  SDL: () => [
    `SDL_UNUSED=${UNUSED}`,
    `SDL_DEPRECATED=${DEPRECATED}`,
    `SDL_NORETURN=${NORETURN}`,
    `SDL_FALLTHROUGH=${FALLTHROUGH}`,
    "SDLCALL=",
  ],
  dbj: () => ["DBJ_REMOVE(...)=static_assert((noexcept(__VA_ARGS__), true))"],
  "C library": () => [
    ...each("__BEGIN_DECLS __END_DECLS", ";"),
    "__THROW=",
    ...each("__wur __attribute_warn_unused_result__ __result_use_check", NODISCARD),
    `__dead2=${NORETURN}`,
    ...each(
      `INT8_C(...) INT16_C(...) INT32_C(...) INT64_C(...) UINT8_C(...) UINT16_C(...) UINT32_C(...) UINT64_C(...)
      FD_SET(...) FD_CLR(...) FD_ISSET(...) FD_ZERO(...) S_ISDIR(...) S_ISREG(...) S_ISLNK(...) WIFEXITED(...)
      WEXITSTATUS(...) WIFSIGNALED(...) WTERMSIG(...) TEMP_FAILURE_RETRY(...)`,
      "libc(__VA_ARGS__)",
    ),
  ],
};

/** The macros of the list that the user of a library can turn off, each with the switch that its real header tests. */
export const SWITCHES: readonly (readonly [macros: RegExp, name: string])[] = [
  [/^QT_DEPRECATED_VERSION/, "QT_DEPRECATED_WARNINGS_SINCE"],
  [/^(?:QT_DEPRECATED|Q_DECL_ENUMERATOR_DEPRECATED$)/, "QT_NO_DEPRECATED"],
  [/^BOOST_DEPRECATED$/, "BOOST_ALLOW_DEPRECATED_SYMBOLS"],
  [/^EIGEN_DEPRECATED$/, "EIGEN_NO_DEPRECATED_WARNING"],
  [/^__wur$/, "_FORTIFY_SOURCE"],
];

/** These are empty function templates, so a namespace may stand before them. */
export const BUILT_IN_FUNCTIONS: ReadonlySet<string> = new Set([
  "ignore_unused",
  "ignore_unused_variable_warning",
  "ignoreUnused",
]);

/** A name so common that its definition here counts only in a project that includes a matching header. */
export const NEEDS_HEADER: ReadonlyMap<string, RegExp> = new Map([["UNUSED", /stm32/i]]);

/** Types in capitals that are no macros, or harmless ones. */
export const KNOWN_TYPES = `BOOL BOOLEAN BYTE CHAR DWORD FILE DIR HANDLE HRESULT HWND HINSTANCE HMODULE INT INT_PTR LONG LONG_PTR
  LPARAM LPCSTR LPCTSTR LPCWSTR LPSTR LPTSTR LPVOID LPWSTR LRESULT NTSTATUS PVOID SHORT SIZE_T SOCKET TCHAR UCHAR UINT
  UINT_PTR ULONG ULONG_PTR ULONGLONG USHORT VOID WCHAR WORD WPARAM`;
